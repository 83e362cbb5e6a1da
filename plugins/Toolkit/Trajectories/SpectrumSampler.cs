using System.Numerics;
using PluginSpectra.Contracts;
using static System.FormattableString;

namespace PluginSpectra.Toolkit.Trajectories;

/// <summary>Samples in rounds until the expected l1 error meets the tolerance, with longer segments if the lines need them.</summary>
internal sealed class SpectrumSampler(LangevinProblem problem, SpectrumRequest request)
{
    private const int ShortestSegment = 1 << 11;
    private const int LongestSegment = 1 << 17;

    private double progress, discardedSteps;

    /// <summary>The most time steps that a job may take, summed over its trajectories.</summary>
    public double Budget { get; init; } = 1e10;

    /// <summary>λ = 0 is sampled like any other case, which tests the sampler. Where that is out of reach, the closed form serves.</summary>
    public static Spectrum Solve(SpectrumRequest request, Func<SpectrumRequest, LangevinProblem> pose)
    {
        try
        {
            return new SpectrumSampler(pose(request), request).Sample();
        }
        catch (DeclinedException) when (request.Oscillator.Lambda == 0)
        {
            return HarmonicLimit.Of(request);
        }
    }

    public Spectrum Sample()
    {
        if (!(problem.ThermalizationSteps * Batches.Count * 2 < Budget / 4) || !double.IsNormal(problem.Oscillator.Offset))
        {
            throw new DeclinedException(Invariant(
                $"the relaxation is too slow beside the motion to sample within {Budget:G2} time steps: bring gamma nearer to the oscillator's frequency."));
        }

        for (int length = FirstLength(); ; length *= 2)
        {
            if (Sample(length) is { } spectrum)
            {
                request.Progress?.Report(1);
                return spectrum;
            }

            // Return the old buffers to the system before the next, twice as large, are made.
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        }
    }

    /// <summary>Null if the segments prove too short.</summary>
    private Spectrum? Sample(int length)
    {
        var periodogram = new Periodogram(problem, new Segment(length, problem.Oscillator.Step, WindowShape(length)), request);
        double budget = Budget - discardedSteps;
        var ladder = new LagLadder(problem, periodogram, request.Grid[0]);
        double round = periodogram.FewestSegments, needed = 8 * round;
        double? resolvedFrom = null;
        while (true)
        {
            double before = periodogram.Segments;
            periodogram.Add((long)round, share => Report((before + share * round) / needed));

            var zones = ladder.Climb();
            if ((zones.Count == 0 || zones[^1].From > 0) && periodogram.Segment.Length < LongestSegment)
            {
                discardedSteps += periodogram.Steps;
                return null;
            }

            // A bias that only the later rounds can detect is small, and earns a warning instead of a decline.
            List<string> warnings = [];
            if (zones.Count == 0)
            {
                zones = [ladder.Longest(resolvedFrom ?? throw new DeclinedException(Invariant(
                    $"the spectrum has a line too narrow to resolve in segments of {LongestSegment} time steps: raise gamma, or lower the grid's highest frequency.")))];
                warnings.Add("the narrowest line is barely resolved, and may be broadened by more than its error bars.");
            }

            resolvedFrom = zones[^1].From;
            var spectrum = new SampledSpectrum(problem, periodogram, zones, request.Grid);
            double error = spectrum.Error.Guarded;
            if (!double.IsFinite(error))
            {
                throw new DeclinedException("ρ underflows on the whole grid: ask for frequencies nearer to the peak.");
            }

            double forHops = SegmentsForHops(periodogram);
            if (error <= problem.Tolerance && forHops == 0)
            {
                return spectrum.ToSpectrum(warnings, request.Cancellation);
            }

            // The error falls as one over the root of the samples. A little extra saves a last, tiny round.
            needed = Math.Max(forHops, 1.05 * periodogram.Segments * Math.Pow(error / problem.Tolerance, 2));
            double cost = periodogram.Steps + periodogram.Cost(needed - periodogram.Segments);
            if (cost > budget)
            {
                string shortfall = Invariant($"a tolerance of {problem.Tolerance:G3} needs about {cost:G2} time steps, beyond the budget of {Budget:G2}");
                return periodogram.Steps > Budget / 10
                    ? spectrum.ToSpectrum([.. warnings, Invariant($"{shortfall}, so the expected l1 error is {spectrum.Error.Expected:G2}.")], request.Cancellation)
                    : throw new DeclinedException(Invariant($"{shortfall}: raise it to {1.3 * problem.Tolerance * Math.Sqrt(cost / budget):G2} or more."));
            }

            // Early rounds stay small, since all is lost if they show that the segments are too short.
            round = Math.Ceiling(Math.Clamp(needed - periodogram.Segments, 2, 12 * periodogram.Segments));
        }
    }

    /// <summary>The segments that would show enough hops, if some but too few were seen and more are cheap. Otherwise zero.</summary>
    private double SegmentsForHops(Periodogram periodogram)
    {
        double segments = 1.2 * periodogram.Segments * Hopping.Enough / periodogram.Hops;
        return periodogram.Hops is > 0 and < Hopping.Enough && periodogram.Cost(segments) < Budget / 20 ? segments : 0;
    }

    /// <summary>Room for a harmonic line to decay, unless that is long: anharmonicity may well shorten it.</summary>
    private int FirstLength()
    {
        double step = problem.Oscillator.Step;
        double likely = Math.Min((7 * problem.Well.RelaxationTime(problem.Gamma) + 30 * problem.NoiseMemory) / LagLadder.LongestLag / step, 1 << 14);

        // Coloured noise is made in blocks of one segment, whose joints blur its spectrum by about 20 (memory/duration)².
        double least = Math.Max(2 * LagLadder.ShortestLag(problem) / LagLadder.LongestLag, 40 * problem.NoiseMemory / Math.Sqrt(Math.Min(problem.Tolerance, 0.01))) / step;
        return least <= LongestSegment
            ? (int)BitOperations.RoundUpToPowerOf2((uint)Math.Max(Math.Max(likely, least), ShortestSegment))
            : throw new DeclinedException(Invariant($"the time scales lie too far apart for segments of {LongestSegment} time steps: raise the temperature or the tolerance, or lower gamma."));
    }

    /// <summary>The Kaiser window's β. Its side lobes fall as e^(−2β), and must lie far below the faintest signal.</summary>
    private double WindowShape(int length)
    {
        double band = problem.Band;
        double faintest = problem.NoisePower(band) / (band * band * (band * band + problem.Gamma * problem.Gamma));
        double strongest = problem.Well.MeanSquare * length * problem.Oscillator.Step;
        return Math.Clamp(Math.Log(strongest / faintest) / 2 + 3, 12, 36);
    }

    private void Report(double fraction) => request.Progress?.Report(progress = Math.Clamp(fraction, progress, 0.99));
}
