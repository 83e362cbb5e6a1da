using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using PluginSpectra.Toolkit.Numerics;

namespace PluginSpectra.Toolkit.Trajectories;

/// <summary>
/// One thread's buffers. A run thermalizes 16 new trajectories, and sums the periodograms of their segments.
/// </summary>
internal sealed class PeriodogramWorker(LangevinProblem problem, Segment segment)
{
    private readonly INoise noise = problem.CreateNoise(segment.Fourier);
    private readonly AlignedBuffer<Lanes> history = new(segment.Length);
    private readonly AlignedBuffer<Lanes> transform = new(segment.Length);
    private readonly AlignedBuffer<Vector512<double>> power = new(segment.Length / 2 + 1);

    // The history is a ring, and this is its oldest entry.
    private int start;

    /// <summary>
    /// Σ(|Z_k|² + |Z_−k|²) over the last run, which is twice the periodograms of both trajectories in Z.
    /// </summary>
    public ReadOnlySpan<Vector512<double>> Power => power.Span;

    /// <summary>How often in the last run a trajectory changed sides from one segment to the next.</summary>
    public int Hops { get; private set; }

    public void Run(NormalDeviates deviates, int segments, CancellationToken cancellation)
    {
        var trajectories = problem.CreateTrajectories();
        noise.Restart(deviates);
        power.Span.Clear();
        Hops = 0;

        long lead = (long)problem.ThermalizationSteps + segment.Length - segment.Stride;
        uint sides = Advance(trajectories, lead, cancellation);
        for (int i = 0; i < segments; i++)
        {
            uint newSides = Advance(trajectories, segment.Stride, cancellation);
            Hops += BitOperations.PopCount(sides ^ newSides);
            sides = newSides;
            if (Vector512.IsHardwareAccelerated)
            {
                AddPeriodogram<ComplexVector512>();
            }
            else
            {
                AddPeriodogram<ComplexVector>();
            }
        }
    }

    private uint Advance(ITrajectories trajectories, long steps, CancellationToken cancellation)
    {
        Span<Lanes> chunk = default;
        for (long done = 0; done < steps; done += Segment.Chunk)
        {
            cancellation.ThrowIfCancellationRequested();
            chunk = history.Span.Slice(start, Segment.Chunk);
            noise.Fill(chunk);
            trajectories.Advance(chunk);
            start = (start + Segment.Chunk) % segment.Length;
        }

        return chunk[^1].Signs;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddPeriodogram<T>()
        where T : struct, IComplexVector<T>
    {
        Span<Lanes> x = history.Span, z = transform.Span;
        var (order, window, mask) = (segment.Fourier.Order, segment.Window, segment.Length - 1);
        for (int i = 0; i < z.Length; i++)
        {
            double weight = window[order[i]];
            ref Lanes sample = ref x[(start + order[i]) & mask], target = ref z[i];
            for (int part = 0; part < T.Parts; part++)
            {
                (weight * T.Load(ref sample, part)).Store(ref target, part);
            }
        }

        segment.Fourier.Transform<T>(z);
        var sum = power.Span;
        for (int k = 0; k < sum.Length; k++)
        {
            for (int part = 0; part < T.Parts; part++)
            {
                T.Load(ref z[k], part).AddSquares(T.Load(ref z[-k & mask], part), ref sum[k], part);
            }
        }
    }
}
