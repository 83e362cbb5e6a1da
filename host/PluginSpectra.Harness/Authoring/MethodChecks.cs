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

    private static readonly Oscillator[] Harmonic = [new(0, 1, 0.06, 1), new(0, 3, 0.2, 2.25)];

    // Weak enough for perturbation theory, and warm enough for a classical method.
    private static readonly Oscillator Weak = new(0.1, 1, 0.06, 1);
    private static readonly Oscillator Demanding = new(1.0 / 32, 32, 0.06, 1);

    public IEnumerable<CheckResult> Run(PluginSetting method, long seed, CancellationToken cancellation)
    {
        Job JobAt(Oscillator oscillator) => new(oscillator, new GridChoice().For(oscillator), method, seed);
        Outcome Solve(Job job, int cores = 1) => pool.Compute(job, cores, cancellation).Outcome;

        foreach (Job job in Harmonic.Select(JobAt))
        {
            yield return With("harmonic limit", job, Solve(job, pool.Limits.Cores), HarmonicLimit);
        }

        Job weak = JobAt(Weak);
        Outcome first = Solve(weak);
        yield return With("sum rule", weak, first, SumRule);
        yield return With("positivity", weak, first, Positivity);
        yield return With("same seed", weak, first, (_, spectrum) =>
        {
            bool Repeats(int cores) => Solve(weak, cores).Spectrum?.Rho.SequenceEqual(spectrum.Rho) == true;
            bool again = Repeats(1);
            pool.Clear();
            return !again ? (false, "a second run gave other numbers.", "Draw all randomness from the request's seed, and keep no state between jobs.")
                : Repeats(2) ? (true, "the same numbers again, and in a new process on two cores.", "")
                : (false, "a new process on two cores gave other numbers.", "Seed each piece of work from the request's seed alone, and add results in a fixed order.");
        });
        yield return Cancellation(JobAt(Demanding), cancellation);
    }

    private static CheckResult With(string name, Job job, Outcome outcome, Func<Job, SpectrumData, (bool Passed, string Measured, string Advice)> test)
    {
        if (outcome.Spectrum is null)
        {
            return new(name, outcome.Status == JobStatus.Declined ? null : false, $"at {job.Oscillator}, it {Names.Normalize($"{outcome.Status}")}: {outcome.Reason}");
        }

        var (passed, measured, advice) = test(job, outcome.Spectrum);
        return CheckResult.Of(name, passed, $"at {job.Oscillator}, {measured}", advice);
    }

    private static (bool, string, string) HarmonicLimit(Job job, SpectrumData spectrum)
    {
        double[] omega = [.. job.Grid.Create()];
        double[] exact = Array.ConvertAll(omega, frequency => BreitWigner.Rho(frequency, job.Oscillator.Omega0Squared, job.Oscillator.Gamma));
        var comparison = new Comparison(omega, spectrum.Rho, exact, job.Oscillator.Gamma);

        // Noise alone gives an l1 of 0.8 mean standard errors, which scatters since few points carry the peak.
        double noise = spectrum.Error is { } error ? Density.Of(omega, error, spectrum.Rho).Weight / comparison.Reference.Weight : 0;
        double allowed = HarmonicAllowance + 2 * noise;
        return (
            comparison.L1() <= allowed && comparison.Coverage() >= Ranking.LeastCoverage,
            $"l1 is {Numbers.Brief(comparison.L1(), 2)} from the closed form, where {Numbers.Brief(allowed, 2)} is allowed, on {Numbers.Percent(comparison.Coverage())} of its weight.",
            "At λ = 0 every method must give ρ = γω/π/((ω² − ω₀²)² + γ²ω²). Look at the normalization, and at how γ enters.");
    }

    private static (bool, string, string) SumRule(Job job, SpectrumData spectrum)
    {
        Estimate? sum = ScoreCard.Of([.. job.Grid.Create()], spectrum, spectrum, job.Oscillator.Gamma)[Score.SumRule];
        return (
            sum is { } value && !BrokenSumRule.IsBroken(value),
            $"2∫ωρ dω is {Numbers.Brief(sum?.Value, 4)}.",
            $"It must be 1 within {BrokenSumRule.Allowance}. A factor of 2, π or 2π means another convention than ρ = Im G/π; anything else, an acausal G or lost weight.");
    }

    private static (bool, string, string) Positivity(Job job, SpectrumData spectrum) => NegativeValues.Describe(job.Grid.Create(), spectrum) is { } negative
        ? (false, $"ρ {negative}", "At ω > 0 the spectrum is a probability. If this is noise, return standard errors with it.")
        : (true, "ρ is nowhere negative.", "");

    private CheckResult Cancellation(Job job, CancellationToken cancellation)
    {
        const string Name = "cancellation";
        WorkerReply reply = pool.Ask(new() { Compute = job, Cores = 1, CancelAfter = CancelAfter }, cancellation, timeout: TimeSpan.FromSeconds(2 * SecondsToStop));
        return reply is { Outcome: null, TimedOut: false } ? new(Name, false, $"at {job.Oscillator}, it failed: {reply.Fault}")
            : reply.Outcome?.Seconds <= CancelAfter + SecondsToStop
                ? new(Name, true, $"cancelled after {CancelAfter} s, it had ended after {Numbers.Brief(reply.Outcome.Seconds, 2)} s.")
            : new(Name, false, $"it still ran {SecondsToStop} s after it was cancelled. Call request.Cancellation.ThrowIfCancellationRequested() in every long loop.");
    }
}
