using System.Runtime.ExceptionServices;

namespace PluginSpectra.Harness.Workers;

/// <summary>
/// Work side by side, on the caller's thread and further ones. The first exception cancels the other lanes, and is
/// thrown as it is.
/// </summary>
internal static class Lanes
{
    public static void Run(int count, Action<CancellationToken> work, CancellationToken cancellation)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        ExceptionDispatchInfo? trouble = null;
        List<Thread> others = [];
        Attempt(() =>
        {
            while (others.Count < count - 1)
            {
                others.Add(ProcessLimit.StartThread(() => Attempt(() => work(stop.Token))));
            }

            work(stop.Token);
        });
        others.ForEach(lane => lane.Join());
        trouble?.Throw();

        void Attempt(Action action)
        {
            try
            {
                action();
            }
            catch (Exception e)
            {
                Interlocked.CompareExchange(ref trouble, ExceptionDispatchInfo.Capture(e), null);
                stop.Cancel();
            }
        }
    }

    /// <summary>The results keep the order of the items.</summary>
    public static TResult[] Map<T, TResult>(
        IReadOnlyList<T> items,
        int lanes,
        Func<T, CancellationToken, TResult> map,
        CancellationToken cancellation = default)
    {
        var results = new TResult[items.Count];
        int taken = -1;
        Run(Math.Min(lanes, items.Count), Work, cancellation);
        return results;

        void Work(CancellationToken stop)
        {
            while (Interlocked.Increment(ref taken) is var index && index < items.Count)
            {
                stop.ThrowIfCancellationRequested();
                results[index] = map(items[index], stop);
            }
        }
    }

    public static void Do(int lanes, params IReadOnlyList<Action> chores) => Map(chores, lanes, (chore, _) =>
    {
        chore();
        return chore;
    });
}
