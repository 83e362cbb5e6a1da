using System.Numerics;
using PluginSpectra.Contracts;
using PluginSpectra.Toolkit.Loops;

namespace PluginSpectra.Methods.Frg;

/// <summary>
/// The buffers that the flows of one job share, and their work and progress. The small buffers pass on to the next job,
/// since fresh memory is a large part of what a short one costs.
/// </summary>
internal sealed class Workspace(Model model, SpectrumRequest request) : IDisposable
{
    // The share of the remaining progress that one flow takes. It only moves the bar.
    private const double ProgressPerFlow = 0.7;

    // A round limit, in powers of two, on the lattices whose buffers pass on. They take under 2 MB.
    private const int SmallOctaves = 12;

    private static Buffers?[]? spare;

    // By the logarithm of the lattice's size.
    private readonly Buffers?[] kept = Interlocked.Exchange(ref spare, null) ?? new Buffers[32];
    private double progress;

    public WorkLimit Limit { get; } = new();

    public (RegulatedPropagator Loops, DormandPrince Stepper) For(int size, double timeStep)
    {
        ref Buffers? buffers = ref kept[BitOperations.Log2((uint)size)];
        buffers?.Loops.Reuse(model, timeStep);
        buffers ??= new(new(model, new Lattice(size, timeStep, model.Statistics)), new(size));
        return (buffers.Loops, buffers.Stepper);
    }

    public void CountEvaluation(int points)
    {
        request.Cancellation.ThrowIfCancellationRequested();
        Limit.CountEvaluation(points);
    }

    /// <summary>
    /// Moves the progress on for a fraction of one flow. How many flows a job needs is not known beforehand.
    /// </summary>
    public void Advance(double fraction)
    {
        progress += (1 - progress) * fraction * ProgressPerFlow;
        request.Progress?.Report(progress);
    }

    public void Dispose()
    {
        Array.Clear(kept, SmallOctaves, kept.Length - SmallOctaves);
        Volatile.Write(ref spare, kept);
    }

    private sealed record Buffers(RegulatedPropagator Loops, DormandPrince Stepper);
}
