using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using PluginSpectra.Contracts;
using PluginSpectra.Toolkit.Numerics;

namespace PluginSpectra.Toolkit.Trajectories;

/// <summary>
/// The mean periodogram of X, in 32 independent batches of equal size. Each run has its own random stream, and runs are
/// added in order, so the number of threads changes nothing.
/// </summary>
internal sealed class Periodogram
{
    /// <summary>A run fills 8 batches, so runs come in fours.</summary>
    private const int Groups = 4;

    /// <summary>The threads' buffers take about 450 bytes per step of a segment. This bounds their total.</summary>
    private const int BufferedSteps = 1 << 18;

    /// <summary>The longest run, in first rounds: a round trade of thermalization against work to share.</summary>
    private const double LongestRun = 12;

    private readonly LangevinProblem problem;
    private readonly SpectrumRequest request;
    private readonly PeriodogramWorker?[] workers;
    private readonly AlignedBuffer<Batches> sums;
    private readonly ulong seed;
    private int runs;

    public Periodogram(LangevinProblem problem, Segment segment, SpectrumRequest request)
    {
        (this.problem, Segment, this.request) = (problem, segment, request);
        workers = new PeriodogramWorker[Math.Min(Cores, Math.Max(2, BufferedSteps / segment.Length))];
        sums = new(segment.Length / 2 + 1);
        ulong start = NormalDeviates.Mix((ulong)request.Seed) + (ulong)segment.Length;
        seed = problem.Name.Aggregate(start, (key, letter) => NormalDeviates.Mix(key) + letter);
    }

    public Segment Segment { get; }

    public int Cores => Math.Max(request.Cores, 1);

    /// <summary>The segments that each batch has from each trajectory of its pairs.</summary>
    public long Segments { get; private set; }

    public int Trajectories => runs * Lanes.Count;

    public long Hops { get; private set; }

    /// <summary>The time steps taken, summed over the trajectories.</summary>
    public double Steps { get; private set; }

    /// <summary>The first round: enough segments that the start of a run is not most of its cost.</summary>
    public int FewestSegments => (int)Math.Min(Math.Ceiling(LeadSteps / Segment.Stride) + 2, 1 << 24);

    /// <summary>Turns <see cref="Sums"/> into the two-sided power spectrum.</summary>
    public double Normalization => Segment.Step / (4 * Segment.Energy * Segments);

    /// <summary>From ω = 0 to the Nyquist frequency.</summary>
    public ReadOnlySpan<Batches> Sums => sums.Span;

    private double LeadSteps => problem.ThermalizationSteps + Segment.Length - Segment.Stride;

    /// <summary>The steps that <see cref="Add"/> would take.</summary>
    public double Cost(double segments) =>
        Groups * Lanes.Count * (RunsPerGroup(segments) * LeadSteps + segments * Segment.Stride);

    /// <summary>Adds at least this many segments to every batch, and reports the share that is done.</summary>
    public void Add(long segments, Action<double> progress)
    {
        int count = Groups * (int)RunsPerGroup(segments);
        int each = (int)Math.Ceiling((double)segments * Groups / count);
        int done = 0;
        Threads.WorkAndCollect(
            count,
            workers.Length,
            Groups,
            (thread, run) =>
            {
                var worker = workers[thread] ??= new(problem, Segment);
                worker.Run(new NormalDeviates(seed, (ulong)(runs + run)), each, request.Cancellation);
            },
            (thread, run) =>
            {
                Collect(workers[thread]!, run % Groups);
                progress((double)++done / count);
            });

        runs += count;
        Segments += (long)each * count / Groups;
        Steps += count * Lanes.Count * (LeadSteps + (double)each * Segment.Stride);
    }

    private double RunsPerGroup(double segments) => Math.Ceiling(segments / (LongestRun * FewestSegments));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Collect(PeriodogramWorker worker, int group)
    {
        var total = MemoryMarshal.Cast<Batches, Vector512<double>>(sums.Span);
        var power = worker.Power;
        for (int k = 0; k < power.Length; k++)
        {
            total[Groups * k + group] += power[k];
        }

        Hops += worker.Hops;
    }
}
