using System.Runtime.CompilerServices;
using PluginSpectra.Contracts;
using PluginSpectra.Toolkit.Numerics;

namespace PluginSpectra.Toolkit.Matrices;

/// <summary>
/// Counts floating-point operations and stored numbers in place of a clock, so that a case is declined on every machine
/// or on none. The callers' counts are rough, and include round allowances for the overhead of a row or a call.
/// </summary>
internal sealed class WorkBudget(double operations, double bytes, SpectrumRequest request)
{
    // Round choices: progress is first reported at this share of the budget, and then at each such growth.
    private const double FirstReport = 1e-6, ReportRatio = 1.2;

    // A round choice: releasing more than one part in this many of the memory forces a collection.
    private const double CollectedPart = 20;

    private double held;
    private double nextReport = FirstReport * operations;

    /// <summary>What a decline calls the limit on the operations.</summary>
    public string Name { get; init; } = "the budget of work";

    public double Spent { get; private set; }

    public double Left => operations - Spent;

    public CancellationToken Cancellation => request.Cancellation;

    /// <exception cref="OutOfReachException">The budget is used up.</exception>
    [MethodImpl(Kernels.Hot)]
    public void Spend(double count)
    {
        request.Cancellation.ThrowIfCancellationRequested();
        Require(count);
        Spent += count;

        // Most jobs use a tiny part of the budget, so the progress shown runs ahead of it.
        if (Spent > nextReport)
        {
            request.Progress?.Report(Math.Pow(Spent / operations, 0.25));
            nextReport = ReportRatio * Spent;
        }
    }

    /// <summary>Gives up before work that would not fit.</summary>
    public void Require(double count)
    {
        if (!(count <= Left))
        {
            throw new OutOfReachException($"it would exceed {Name}");
        }
    }

    /// <summary>Call it before allocating that many doubles.</summary>
    public void Hold(double numbers)
    {
        held += sizeof(double) * numbers;
        if (held > bytes)
        {
            throw new OutOfReachException("it would exceed the budget of memory");
        }
    }

    /// <summary>
    /// Call it after dropping that many doubles. Many are collected at once, or their successors would come on top of
    /// them.
    /// </summary>
    public void Release(double numbers)
    {
        held -= sizeof(double) * numbers;
        if (sizeof(double) * numbers > bytes / CollectedPart)
        {
            GC.Collect();
        }
    }

    public void ReleaseAll() => Release(held / sizeof(double));
}
