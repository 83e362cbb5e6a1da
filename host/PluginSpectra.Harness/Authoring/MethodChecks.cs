using System.Diagnostics;
using PluginSpectra.Harness.Jobs;
using PluginSpectra.Harness.Model;
using PluginSpectra.Harness.Scoring;
using PluginSpectra.Harness.Scoring.Findings;
using PluginSpectra.Harness.Studies;
using PluginSpectra.Harness.Text;
using PluginSpectra.Harness.Workers;

namespace PluginSpectra.Harness.Authoring;

/// <summary>What every method must do, whatever it approximates.</summary>
internal sealed class MethodChecks(WorkerPool pool)
{
    private const double HarmonicAllowance = 0.005;
    private const double CancelAfter = 0.05;
    private const double SecondsToStop = 3;

    // Threads that add in another order change the last digits: of a value, or where terms cancel, of the peak.
    // Round figures, far above the 1e-16 of one rounding and far below any sampling noise.
    private const double RoundingOfValue = 1e-9;
    private const double RoundingOfPeak = 1e-13;

    /// <summary>In the first round, a job may have ended before the second worker has started.</summary>
    private const int MostRounds = 3;

    private static readonly Oscillator[] Harmonic = [new(0, 1, 0.06, 1), new(0, 3, 0.2, 2.25)];

    // Weak enough for perturbation theory, and warm enough for a classical method.
    private static readonly Oscillator Weak = new(0.1, 1, 0.06, 1);
    private static readonly Oscillator OtherWeak = new(0.08, 1.5, 0.07, 1.1);
    private static readonly Oscillator Demanding = new(1.0 / 32, 32, 0.06, 1);

    public IEnumerable<CheckResult> Run(PluginSetting method, long seed, CancellationToken cancellation)
    {
        Job JobAt(Oscillator oscillator) => new(oscillator, new GridChoice().For(oscillator), method, seed);

        foreach (Job job in Harmonic.Select(JobAt))
        {
            yield return Judge("harmonic limit", Solve(job, pool.Limits.Cores, cancellation), HarmonicLimit);
        }

        Trial weak = Solve(JobAt(Weak), cores: 1, cancellation);
        yield return Judge("sum rule", weak, SumRule);
        yield return Judge("positivity", weak, Positivity);

        CheckResult repeats = Judge("same seed", weak, (_, _) => SameSeed(weak, cancellation));
        yield return repeats;
        yield return repeats.Passed == true
            ? Judge("two at once", weak, (_, _) => TwoAtOnce(weak, JobAt(OtherWeak), cancellation))
            : new("two at once", null, "it needs numbers that repeat.");
        yield return Cancellation(JobAt(Demanding), cancellation);
    }

    private static CheckResult Judge(string name, Trial trial, Func<Job, SpectrumData, Verdict> test)
    {
        var (job, outcome, log) = trial;
        if (outcome.Spectrum is { } spectrum)
        {
            Verdict verdict = test(job, spectrum);
            return CheckResult.Of(name, verdict.Passed, $"at {job.Oscillator}, {verdict.Measured}", verdict.Advice);
        }

        return outcome.Status == JobStatus.Declined
            ? new(name, null, $"at {job.Oscillator}, it declined: {outcome.Reason}")
            : new(name, false, $"at {job.Oscillator}, it failed: {outcome.Reason}") { Log = log };
    }

    private static Verdict HarmonicLimit(Job job, SpectrumData spectrum)
    {
        Oscillator oscillator = job.Oscillator;
        double[] omega = [.. job.Grid.Create()];
        double[] exact = Array.ConvertAll(omega, w => BreitWigner.Rho(w, oscillator.Omega0Squared, oscillator.Gamma));
        var comparison = new Comparison(omega, spectrum.Rho, exact, oscillator.Gamma);

        // Noise alone gives an l1 of 0.8 mean standard errors, which scatters since few points carry the peak.
        double errorWeight = spectrum.Error is { } error ? Density.Of(omega, error, spectrum.Rho).Weight : 0;
        double allowed = HarmonicAllowance + 2 * errorWeight / comparison.Reference.Weight;
        double l1 = comparison.L1() ?? double.NaN;
        int digits = CheckResult.DigitsToTell(l1, allowed);
        return new(
            l1 <= allowed && comparison.Coverage() >= Ranking.LeastCoverage,
            $"l1 is {Numbers.Brief(comparison.L1(), digits)} from the closed form, "
            + $"where {Numbers.Brief(allowed, digits)} is allowed, "
            + $"on {Numbers.Percent(comparison.Coverage())} of its weight.",
            "At λ = 0 every method must give ρ = γω/π/((ω² − ω₀²)² + γ²ω²) over the whole line. "
            + "Look at the normalization, and at how γ enters.");
    }

    private static Verdict SumRule(Job job, SpectrumData spectrum)
    {
        Estimate? sum = ScoreCard.Of([.. job.Grid.Create()], spectrum, spectrum, job.Oscillator.Gamma)[Score.SumRule];
        return new(
            sum is { } value && !BrokenSumRule.IsBroken(value),
            $"2∫ωρ dω is {Numbers.Brief(sum?.Value, 4)}.",
            $"It must be 1 within {BrokenSumRule.Allowance}. A factor of 2, π or 2π means another convention "
            + "than ρ = Im G/π; anything else, an acausal G or lost weight.");
    }

    private static Verdict Positivity(Job job, SpectrumData spectrum)
    {
        const string Advice =
            "At ω > 0 the spectrum is a probability. If this is noise, return standard errors with it.";
        string? negative = NegativeValues.Describe(job.Grid.Create(), spectrum);
        return negative is null ? new(true, "ρ is nowhere negative.") : new(false, $"ρ {negative}", Advice);
    }

    private static bool Agree(Trial one, Trial other)
    {
        if (one.Outcome.Spectrum?.Rho is not { } first || other.Outcome.Spectrum?.Rho is not { } second)
        {
            return one.Outcome.Status == other.Outcome.Status;
        }

        double peak = first.Where(double.IsFinite).Max(Math.Abs);
        bool Same(double a, double b) =>
            a.Equals(b) || Math.Abs(a - b) <= RoundingOfValue * Math.Abs(a) + RoundingOfPeak * peak;
        return first.Zip(second, Same).All(same => same);
    }

    /// <summary>Whether they ran side by side for nine tenths of the shorter one's time: a round share.</summary>
    private static bool Overlap(Trial one, Trial other)
    {
        double shared = Math.Min(one.Ended, other.Ended) - Math.Max(one.Began, other.Began);
        return shared >= 0.9 * Math.Min(one.Outcome.Seconds, other.Outcome.Seconds);
    }

    private Verdict SameSeed(Trial first, CancellationToken cancellation)
    {
        if (!Agree(first, Solve(first.Job, cores: 1, cancellation)))
        {
            const string Advice = "Draw all randomness from the request's seed, and keep no state between jobs.";
            return new(false, "a second run gave other numbers.", Advice);
        }

        pool.Clear();
        if (!Agree(first, Solve(first.Job, cores: 2, cancellation)))
        {
            const string Advice = "Seed each piece of work from the request's seed alone, whichever core does it.";
            return new(false, "a new process on two cores gave other numbers.", Advice);
        }

        return new(true, "the same numbers again, and in a new process on two cores.");
    }

    private Verdict TwoAtOnce(Trial first, Job other, CancellationToken cancellation)
    {
        Trial[] alone = [first, Solve(other, cores: 1, cancellation)];
        for (int round = 0; round < MostRounds; round++)
        {
            Trial[] together = Lanes.Map(alone, 2, (trial, stop) => Solve(trial.Job, cores: 1, stop), cancellation);
            if (!Agree(alone[0], together[0]) || !Agree(alone[1], together[1]))
            {
                const string Advice = "Jobs must share no file: keep working files in the folder that TMPDIR names.";
                return new(false, "two cases at once gave other results than each alone.", Advice);
            }

            if (Overlap(together[0], together[1]))
            {
                return new(true, "the same numbers beside another case.");
            }
        }

        return new(true, "the same numbers when started with another case, though the two hardly overlapped.");
    }

    private CheckResult Cancellation(Job job, CancellationToken cancellation)
    {
        const string Name = "cancellation";
        using var log = new JobLog();
        var request = new WorkerRequest { Compute = job, Cores = 1, CancelAfter = CancelAfter };
        JobResult result = pool.Compute(request, log, cancellation, timeout: TimeSpan.FromSeconds(2 * SecondsToStop));
        if (result is { WorkerFailed: true, TimedOut: false })
        {
            return new(Name, false, $"at {job.Oscillator}, it failed: {result.Outcome.Reason}") { Log = log.Lines() };
        }

        double seconds = result.Outcome.Seconds;
        if (seconds > CancelAfter + SecondsToStop)
        {
            const string Advice = "Call request.Cancellation.ThrowIfCancellationRequested() in every long loop.";
            return new(Name, false, $"it still ran {SecondsToStop} s after it was cancelled. {Advice}");
        }

        return new(Name, true, $"cancelled after {CancelAfter} s, it had ended after {Numbers.Brief(seconds, 2)} s.");
    }

    private Trial Solve(Job job, int cores, CancellationToken cancellation)
    {
        using var log = new JobLog();
        Outcome outcome = pool.Compute(new() { Compute = job, Cores = cores }, log, cancellation).Outcome;
        return new(job, outcome, log.Lines());
    }

    private sealed record Trial(Job Job, Outcome Outcome, string[] Log)
    {
        public double Ended { get; } = Stopwatch.GetElapsedTime(0).TotalSeconds;

        public double Began => Ended - Outcome.Seconds;
    }

    private sealed record Verdict(bool Passed, string Measured, string Advice = "");
}
