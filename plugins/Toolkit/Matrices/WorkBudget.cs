using PluginSpectra.Contracts;

namespace PluginSpectra.Toolkit.Matrices;

/// <summary>
/// Counts floating-point operations and stored numbers in place of a clock, so that a case is declined on every machine
/// or on none. The callers' counts are rough, and include round allowances for the overhead of a row or a call.
/// </summary>
internal sealed class WorkBudget(double operations, double bytes, SpectrumRequest request) : IDisposable
{
    /// <summary>
    /// The operations after which a job goes on only if it is likely to succeed: a round choice, of a second or two.
    /// </summary>
    public const double Trial = 5e10;

    // Round choices: progress is first reported at this share of the budget, and then at each such growth.
    private const double FirstReport = 1e-6, ReportRatio = 1.2;

    // Empirical: a pass over more numbers than this misses the fast caches, and takes about twice as long.
    private const double CachedNumbers = 65536;

    private double nextReport = FirstReport * operations;

    /// <summary>What a decline calls the limit on the operations.</summary>
    public string Name { get; init; } = "the budget of work";

    public Workspace Memory { get; } = new(bytes);

    public double Spent { get; private set; }

    public double Operations => operations;

    /// <summary>Called once, as the trial is about to end. It gives up by throwing.</summary>
    public Action? Review { get; set; }

    public CancellationToken Cancellation => request.Cancellation;

    /// <summary>The factor by which operations count, in a pass over a matrix of so many numbers.</summary>
    public static double Slowness(double numbers) => numbers > CachedNumbers ? 2 : 1;

    /// <exception cref="OutOfReachException">The budget is used up.</exception>
    public void Spend(double count)
    {
        request.Cancellation.ThrowIfCancellationRequested();
        Announce(count);
        Spent += count;

        // Most jobs use a tiny part of the budget, so the progress shown runs ahead of it.
        if (Spent > nextReport)
        {
            request.Progress?.Report(Math.Pow(Spent / operations, 0.25));
            nextReport = ReportRatio * Spent;
        }
    }

    /// <summary>Call it before work that is about to begin.</summary>
    public void Announce(double count)
    {
        if (Spent + count > Trial && Review is { } review)
        {
            Review = null;
            review();
        }

        Require(count);
    }

    /// <summary>Gives up before work that would not fit.</summary>
    public void Require(double count)
    {
        if (!(Spent + count <= operations))
        {
            throw new OutOfReachException($"it would exceed {Name}");
        }
    }

    public void Dispose() => Memory.Dispose();
}
