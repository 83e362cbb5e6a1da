using PluginSpectra.Contracts;
using static System.FormattableString;

namespace PluginSpectra.Toolkit.Trajectories;

/// <summary>
/// Samples in rounds until the expected l1 error meets the tolerance, with longer segments if the lines need them.
/// </summary>
internal sealed class SpectrumSampler(LangevinProblem problem, SpectrumRequest request)
{
    // Round shares of the budget: the most for thermalizing and for more hops, and what once spent forbids a decline.
    private const double ThermalizationPart = 4, HopsPart = 20, CommittedPart = 10;

    // Round margins, each of which saves a last, tiny round: on the samples, on the hops, and on a suggested tolerance.
    private const double SampleMargin = 1.05, HopsMargin = 1.2, AdviceMargin = 1.3;

    // Round choices: how many times the samples so far a round may add, and the first rounds that the progress expects.
    private const int MostGrowth = 12, ExpectedRounds = 8;

    private double progress, discardedSteps;

    /// <summary>The most time steps that a job may take, summed over its trajectories.</summary>
    public double Budget { get; init; } = 1e10;

    /// <summary>
    /// A harmonic case, whose curvature is given, is sampled like any other, which tests the sampler. Where that is out
    /// of reach, the closed form serves.
    /// </summary>
    public static Spectrum Solve(SpectrumRequest request, Func<SpectrumRequest, LangevinProblem> pose, double? harmonic)
    {
        try
        {
            return new SpectrumSampler(pose(request), request).Sample();
        }
        catch (DeclinedException) when (harmonic is { } curvature)
        {
            return HarmonicLimit.Of(request, curvature);
        }
    }

    public Spectrum Sample()
    {
        double thermalization = problem.ThermalizationSteps * Batches.Count * 2;
        if (!(thermalization < Budget / ThermalizationPart) || !double.IsNormal(problem.Oscillator.Offset))
        {
            throw new DeclinedException(
                Invariant($"the relaxation is too slow beside the motion to sample within {Budget:G2} time steps: ")
                + "bring gamma nearer to the oscillator's frequency.");
        }

        for (int length = SegmentChoice.FirstLength(problem); ; length *= 2)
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
        var periodogram = new Periodogram(problem, SegmentChoice.Create(problem, length), request);
        double budget = Budget - discardedSteps;
        var ladder = new LagLadder(problem, periodogram, request.Grid[0]);
        double round = periodogram.FewestSegments, needed = ExpectedRounds * round;
        double? resolvedFrom = null;
        while (true)
        {
            double before = periodogram.Segments;
            periodogram.Add((long)round, share => Report((before + share * round) / needed));

            var zones = ladder.Climb();
            if ((zones.Count == 0 || zones[^1].From > 0) && length < SegmentChoice.Longest)
            {
                discardedSteps += periodogram.Steps;
                return null;
            }

            // A bias that only the later rounds can detect is small, and earns a warning instead of a decline.
            List<string> warnings = [];
            if (zones.Count == 0)
            {
                if (resolvedFrom is not { } from)
                {
                    throw new DeclinedException(
                        "the spectrum has a line too narrow to resolve in segments of "
                        + Invariant($"{SegmentChoice.Longest} time steps: ")
                        + "raise gamma, or lower the grid's highest frequency.");
                }

                zones = [ladder.Longest(from)];
                warnings.Add(
                    "the narrowest line is barely resolved, and may be broadened by more than its error bars.");
            }

            resolvedFrom = zones[^1].From;
            var spectrum = new SampledSpectrum(problem, periodogram, zones, request.Grid);
            RequireResponse(spectrum);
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

            // The error falls as one over the root of the samples.
            double forError = SampleMargin * periodogram.Segments * Math.Pow(error / problem.Tolerance, 2);
            needed = Math.Max(forHops, forError);
            double cost = periodogram.Steps + periodogram.Cost(needed - periodogram.Segments);
            if (cost > budget)
            {
                string shortfall = Invariant($"a tolerance of {problem.Tolerance:G3} needs about {cost:G2} time ")
                    + Invariant($"steps, beyond the budget of {Budget:G2}");
                if (periodogram.Steps <= Budget / CommittedPart)
                {
                    double affordable = AdviceMargin * problem.Tolerance * Math.Sqrt(cost / budget);
                    throw new DeclinedException(Invariant($"{shortfall}: raise it to {affordable:G2} or more."));
                }

                warnings.Add(Invariant($"{shortfall}, so the expected l1 error is {spectrum.Error.Expected:G2}."));
                return spectrum.ToSpectrum(warnings, request.Cancellation);
            }

            // Early rounds stay small, since all is lost if they show that the segments are too short.
            round = Math.Ceiling(Math.Clamp(needed - periodogram.Segments, 2, MostGrowth * periodogram.Segments));
        }
    }

    private void RequireResponse(SampledSpectrum spectrum)
    {
        if (problem.MostWeight is { } most && spectrum.Weight() is var weight && weight > most)
        {
            throw new DeclinedException(
                Invariant($"S/(2πn) holds {weight:G2} times the sum rule, because the motion has overtones ")
                + "far above the noise, so it is no spectral function: raise the temperature.");
        }
    }

    /// <summary>
    /// The segments that would show enough hops, if some but too few were seen and more are cheap. Otherwise zero.
    /// </summary>
    private double SegmentsForHops(Periodogram periodogram)
    {
        double segments = HopsMargin * periodogram.Segments * Hopping.Enough / periodogram.Hops;
        bool tooFew = periodogram.Hops is > 0 and < Hopping.Enough;
        return tooFew && periodogram.Cost(segments) < Budget / HopsPart ? segments : 0;
    }

    private void Report(double fraction) => request.Progress?.Report(progress = Math.Clamp(fraction, progress, 0.99));
}
