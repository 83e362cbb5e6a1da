using MathNet.Numerics.Distributions;
using PluginSpectra.Harness.Jobs;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Scoring.Findings;

/// <summary>ρ below zero by more than noise or rounding can explain.</summary>
internal sealed class NegativeValues : IAnalyser
{
    /// <summary>Noise passes four standard errors at one point in 30,000.</summary>
    private const double StandardErrors = 4;

    /// <summary>A round chance that noise alone gets a spectrum this finding.</summary>
    private const double FalseAlarms = 1e-3;

    /// <summary>Relative to the peak: some thousand roundings of a double.</summary>
    private const double Rounding = 1e-12;

    /// <summary>Null where there is none.</summary>
    public static string? Describe(IReadOnlyList<double> omega, SpectrumData spectrum)
    {
        if (!Array.Exists(spectrum.Rho, value => value < 0))
        {
            return null;
        }

        double rounding = Rounding * spectrum.Rho.Max(value => double.IsNaN(value) ? 0 : Math.Abs(value));
        double Error(int i) => spectrum.Error?[i] ?? 0;

        // A transformed correlator has thousands of points that are all noise, and each has its chance.
        int inNoise = Enumerable.Range(0, omega.Count).Count(i => Math.Abs(spectrum.Rho[i]) < Error(i));
        bool IsChance(int i) => Error(i) > 0 && inNoise * Chance(spectrum.Rho[i] / Error(i), spectrum) > FalseAlarms;
        bool IsNegative(int i) => spectrum.Rho[i] < -StandardErrors * Error(i) - rounding && !IsChance(i);
        int[] negative = [.. Enumerable.Range(0, omega.Count).Where(IsNegative)];
        if (negative.Length == 0)
        {
            return null;
        }

        int lowest = negative.MinBy(i => spectrum.Rho[i]);
        return $"goes negative at {Numbers.Count(negative.Length, "point")}, "
            + $"down to {Numbers.Brief(spectrum.Rho[lowest])} at ω = {Numbers.Brief(omega[lowest])}.";
    }

    public IEnumerable<Finding> Examine(CaseResults results, Assessment assessment) =>
        from entry in results.Spectra()
        let text = Describe(results.Omega, entry.Spectrum)
        where text is not null
        select new Finding(entry.Method, "negative values", $"It {text}");

    // Errors from a few batches are rough, so their ratios follow Student's distribution.
    private static double Chance(double standardErrors, SpectrumData spectrum) => spectrum.Batches.Length > 1
        ? StudentT.CDF(0, 1, spectrum.Batches.Length - 1, standardErrors)
        : Normal.CDF(0, 1, standardErrors);
}
