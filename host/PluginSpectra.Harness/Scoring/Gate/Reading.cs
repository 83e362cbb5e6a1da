using MathNet.Numerics.Distributions;
using PluginSpectra.Harness.Jobs;

namespace PluginSpectra.Harness.Scoring.Gate;

/// <summary>An l1, and what could move it from one run to the next although the method is the same.</summary>
/// <param name="L1">The score.</param>
/// <param name="Noise">Its standard error.</param>
/// <param name="Freedom">The degrees of freedom behind that error.</param>
/// <param name="Systematic">The solvers' own errors, and the grid's where that differs between the runs.</param>
internal sealed record Reading(double L1, double Noise, double Freedom, double Systematic)
{
    /// <summary>The chance that noise fails a run: a fifth of the promised 1%, as l1 is not quite normal.</summary>
    public const double FalseAlarmRate = 0.002;

    // A round factor. The same method has about the same errors, so a far larger one is no excuse for a larger l1.
    private const double MostGrowth = 2;

    // Empirical: with the batches' errors as they are, gsa at T = 0.5 raised four times the alarms that it should.
    private const double BatchMargin = 1.5;

    // Stated errors count as known, and Student's t is as good as normal here.
    private const double AmpleFreedom = 1000;

    /// <summary>Null where there is no l1.</summary>
    public static Reading? Of(CaseResults results, int method, int benchmark, SharedGrid grid)
    {
        if ((results.Spectrum(method), results.Spectrum(benchmark)) is not ({ } spectrum, { } reference))
        {
            return null;
        }

        double gamma = results.Case.Oscillator.Gamma;
        return Of(grid.Pick(results.Omega), grid.Pick(spectrum), grid.Pick(reference), gamma, grid.IsShared);
    }

    public static Reading? Of(
        double[] omega, SpectrumData spectrum, SpectrumData benchmark, double gamma, bool sameGrid = true)
    {
        var pair = new Comparison(omega, spectrum.Rho, benchmark.Rho, gamma);
        if (pair.L1() is not { } l1 || !double.IsFinite(l1))
        {
            return null;
        }

        // Without batches nothing is known of the correlation in ω. At its worst, the error of l1 is ∫ωσ/∫d_ref.
        double Bound(SpectrumData data) => data is { Batches.Length: < 2, Error: { } error }
            ? Density.Of(omega, error).Weight / pair.Reference.Weight
            : 0;

        var batches = new Noise(omega, spectrum with { Error = null }, benchmark with { Error = null }, gamma);
        double bound = double.Hypot(Bound(spectrum), Bound(benchmark));
        double noise = double.Hypot(BatchMargin * (batches.StandardError(Score.L1) ?? 0), bound);
        double solvers = new SolverError(omega, spectrum, benchmark, gamma).Of(Score.L1, l1);
        double grid = sameGrid ? 0 : new QuadratureError(omega, spectrum.Rho, benchmark.Rho, gamma).Of(Score.L1, l1);
        double freedom = Math.Min(FreedomOf(spectrum), FreedomOf(benchmark));
        return new(l1, noise, freedom, solvers + Estimate.Significance * grid);
    }

    /// <summary>
    /// By how much a later l1 may exceed this one. The noisy rows of a run share its chance of a false alarm
    /// (Bonferroni), which holds however they are correlated.
    /// </summary>
    public double Allowance(Reading later, int noisyRows)
    {
        double systematic = Systematic + Math.Min(later.Systematic, MostGrowth * Systematic) + Estimate.Rounding;
        if (Noise == 0)
        {
            return systematic;
        }

        // Welch's test, with Satterthwaite's degrees of freedom.
        double before = Noise * Noise, after = Math.Pow(Math.Min(later.Noise, MostGrowth * Noise), 2);
        double share = before / (before + after);
        double freedom = 1 / (share * share / Freedom + (1 - share) * (1 - share) / later.Freedom);
        return systematic + StudentT.InvCDF(0, 1, freedom, 1 - FalseAlarmRate / noisyRows) * Math.Sqrt(before + after);
    }

    private static double FreedomOf(SpectrumData data) =>
        data.Batches.Length > 1 ? data.Batches.Length - 1 : AmpleFreedom;
}
