using PluginSpectra.Harness.Workers;

namespace PluginSpectra.Harness.Reporting;

/// <summary>Independent pieces of work, side by side. The first exception is thrown as it is.</summary>
internal static class Chores
{
    public static TResult[] Map<T, TResult>(int threads, T[] items, Func<T, TResult> map) => threads == 1
        ? Array.ConvertAll(items, item => map(item))
        : Lanes.Map(items, threads, (item, stop) => Do(item, map, stop), CancellationToken.None);

    public static void Run(int threads, params IEnumerable<Action> chores) => Map(threads, [.. chores], chore =>
    {
        chore();
        return chore;
    });

    private static TResult Do<T, TResult>(T item, Func<T, TResult> map, CancellationToken stop)
    {
        stop.ThrowIfCancellationRequested();
        return map(item);
    }
}
