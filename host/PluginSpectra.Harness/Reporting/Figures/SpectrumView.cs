using PluginSpectra.Harness.Scoring;

namespace PluginSpectra.Harness.Reporting.Figures;

/// <summary>The ranges that show some spectra well. The first, the benchmark, has the most say, so that one wild curve cannot flatten the rest.</summary>
internal sealed record SpectrumView(Interval Whole, Interval Peak, Interval Linear, Interval Log)
{
    private const double Huge = 1e100;

    public static SpectrumView Of(double[] omega, IReadOnlyList<double[]> spectra, Interval? whole = null, Interval? peak = null)
    {
        Interval range = whole ?? new(0, omega[^1]);
        Interval main = peak ?? MainPeak(omega, spectra, range);
        double[] Within(double[] rho, Interval window) => [.. rho.Where((value, i) => omega[i] >= window.From && omega[i] <= window.To && Math.Abs(value) < Huge)];
        double[] leading = spectra.Count > 0 ? Within(spectra[0], range) : [];
        double height = leading.Where(value => value > 1 / Huge).DefaultIfEmpty(1).Max();
        double[] near = [.. spectra.SelectMany(rho => Within(rho, main)), 0, height];
        double top = Math.Min(near.Max(), 2.5 * height);
        double floor = Math.Max(leading.Where(value => value > 0).DefaultIfEmpty(height).Min(), 1e-9 * height);
        return new(range, main, new(Math.Max(near.Min(), -top / 2), 1.06 * top), new(floor / 3, 2.5 * top));
    }

    private static Interval MainPeak(double[] omega, IReadOnlyList<double[]> spectra, Interval range)
    {
        var quartiles = spectra.Select(rho => Density.Of(omega, rho)).Select(density => (Low: density.Quantile(0.25) ?? double.NaN, High: density.Quantile(0.75) ?? double.NaN))
            .Where(pair => pair.High > pair.Low).ToList();
        if (quartiles is not [var (low, high), ..])
        {
            return range;
        }

        // A curve far from the first shows on the logarithmic scale, and does not widen this one.
        quartiles.RemoveAll(pair => pair.Low < low - 2 * (high - low) || pair.High > high + 2 * (high - low));
        double width = quartiles.Max(pair => pair.High - pair.Low);
        double from = Math.Max(range.From, quartiles.Min(pair => pair.Low) - 1.5 * width);
        double to = Math.Min(range.To, quartiles.Max(pair => pair.High) + 2 * width);
        return from < to ? new(from, to) : range;
    }
}
