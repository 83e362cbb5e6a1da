using PluginSpectra.Harness.Jobs;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Scoring.Regulators;

/// <summary>
/// A band against a benchmark. <paramref name="Width"/> and <paramref name="Outside"/> are in units of l1,
/// and <paramref name="Inside"/> is the share of the benchmark's weight that lies within the band.
/// </summary>
internal sealed record BandCoverage(double Width, double Inside, double Outside)
{
    /// <summary>What one asks of a two-sigma error bar.</summary>
    public const double HonestShare = 0.95;

    public bool ContainsBenchmark => Inside >= HonestShare;

    /// <summary>Rounded down, so that a share short of the honest one never reads as that.</summary>
    public static string Percent(double share) => $"{Math.Floor(Numbers.Round(100 * share, 12))}%";
}

/// <summary>The lowest and the highest ρ that a family gives at each frequency.</summary>
internal sealed record Band(double[] Low, double[] High)
{
    /// <summary>Null where fewer than two members have a spectrum.</summary>
    public static Band? Of(CaseResults results, RegulatorFamily family)
    {
        double[][] spectra = [.. family.Members.Select(method => results.Spectrum(method)?.Rho).OfType<double[]>()];
        double[] Envelope(Func<double, double, double> pick) => spectra.Aggregate((a, b) => [.. a.Zip(b, pick)]);
        return spectra.Length > 1 ? new(Envelope(Math.Min), Envelope(Math.Max)) : null;
    }

    public BandCoverage? Against(double[] omega, SpectrumData benchmark)
    {
        var reference = Density.Of(omega, benchmark.Rho, Low);
        if (!(reference.Weight > 0))
        {
            return null;
        }

        var low = Density.Of(omega, Low, benchmark.Rho);
        var high = Density.Of(omega, High, benchmark.Rho);
        Density? error = benchmark.Error is null ? null : Density.Of(omega, benchmark.Error, Low);

        // The benchmark's own noise, and rounding, do not count against the band.
        double Beyond(int i)
        {
            double outside = Math.Max(low[i] - reference[i], reference[i] - high[i]);
            double excused = Estimate.Significance * (error?[i] ?? 0) + Estimate.Rounding * Math.Abs(reference[i]);
            return Math.Max(0, outside - excused);
        }

        return new(
            Width: reference.Integral(i => high[i] - low[i]) / reference.Weight,
            Inside: reference.Integral(i => Beyond(i) > 0 ? 0 : reference[i]) / reference.Weight,
            Outside: reference.Integral(Beyond) / reference.Weight);
    }
}
