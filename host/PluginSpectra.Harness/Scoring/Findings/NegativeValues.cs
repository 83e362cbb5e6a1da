using PluginSpectra.Harness.Jobs;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Scoring.Findings;

/// <summary>ρ below zero by more than noise or rounding can explain.</summary>
internal sealed class NegativeValues : IAnalyser
{
    /// <summary>Noise passes four standard errors at one point in 30,000.</summary>
    private const double StandardErrors = 4;

    /// <summary>Relative to the peak: some thousand roundings of a double.</summary>
    private const double Rounding = 1e-12;

    /// <summary>Null where there is none.</summary>
    public static string? Describe(IReadOnlyList<double> omega, SpectrumData spectrum)
    {
        double rounding = Rounding * spectrum.Rho.Max(value => double.IsNaN(value) ? 0 : Math.Abs(value));
        bool IsNegative(int i) => spectrum.Rho[i] < -StandardErrors * (spectrum.Error?[i] ?? 0) - rounding;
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
}
