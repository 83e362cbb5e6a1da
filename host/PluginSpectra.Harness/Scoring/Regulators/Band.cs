using PluginSpectra.Harness.Jobs;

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
}

/// <summary>The lowest and the highest ρ that a family gives at each frequency.</summary>
internal sealed record Band(double[] Low, double[] High)
{
    /// <summary>Null where fewer than two members have a spectrum.</summary>
    public static Band? Of(CaseResults results, RegulatorFamily family) =>
        family.Members.Select(results.Spectrum).OfType<SpectrumData>().Select(spectrum => spectrum.Rho).ToArray() is { Length: > 1 } spectra
            ? new(spectra.Aggregate((a, b) => [.. a.Zip(b, Math.Min)]), spectra.Aggregate((a, b) => [.. a.Zip(b, Math.Max)]))
            : null;

    public BandCoverage? Against(double[] omega, SpectrumData benchmark)
    {
        Density reference = Density.Of(omega, benchmark.Rho, Low), low = Density.Of(omega, Low, benchmark.Rho), high = Density.Of(omega, High, benchmark.Rho);
        Density? error = benchmark.Error is null ? null : Density.Of(omega, benchmark.Error, Low);

        // The benchmark's own noise, and rounding, do not count against the band.
        double Beyond(int i) => Math.Max(0, Math.Max(low[i] - reference[i], reference[i] - high[i]) - 2 * (error?[i] ?? 0) - 1e-6 * Math.Abs(reference[i]));
        return reference.Weight > 0
            ? new(
                reference.Integral(i => high[i] - low[i]) / reference.Weight,
                reference.Integral(i => Beyond(i) > 0 ? 0 : reference[i]) / reference.Weight,
                reference.Integral(Beyond) / reference.Weight)
            : null;
    }
}
