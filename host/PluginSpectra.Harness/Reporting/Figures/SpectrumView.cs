using PluginSpectra.Harness.Scoring;

namespace PluginSpectra.Harness.Reporting.Figures;

/// <summary>
/// The ranges that show some spectra well. The first, the benchmark, has the most say,
/// so that one wild curve cannot flatten the rest. The factors are chosen by eye.
/// </summary>
internal sealed record SpectrumView(Interval Whole, Interval Peak, Interval Linear, Interval Log)
{
    // In units of the first spectrum's height.
    private const double Tallest = 2.5;
    private const double Faintest = 1e-9;

    // In interquartile widths: how far a curve may lie from the first and still count, and the margins beside them.
    private const double Near = 2;
    private const double LeftMargin = 1.5;
    private const double RightMargin = 2;

    public static SpectrumView Of(
        double[] omega, IReadOnlyList<double[]> spectra, Interval? whole = null, Interval? peak = null)
    {
        double[] Within(double[] rho, Interval window) =>
            [.. rho.Where((value, i) => window.Contains(omega[i]) && Math.Abs(value) < Interval.Huge)];

        Interval range = whole ?? new(0, omega[^1]);
        Interval main = peak ?? MainPeak(omega, spectra, range);
        double[] leading = spectra.Count > 0 ? Within(spectra[0], range) : [];
        double height = leading.Where(value => value > 1 / Interval.Huge).DefaultIfEmpty(1).Max();
        double[] atPeak = [.. spectra.SelectMany(rho => Within(rho, main)), 0, height];
        double top = Math.Min(atPeak.Max(), Tallest * height);
        double floor = Math.Max(leading.Where(value => value > 0).DefaultIfEmpty(height).Min(), Faintest * height);
        return new(range, main, new(Math.Max(atPeak.Min(), -top / 2), 1.06 * top), new(floor / 3, 2.5 * top));
    }

    private static Interval MainPeak(double[] omega, IReadOnlyList<double[]> spectra, Interval range)
    {
        List<Interval> quartiles = [.. spectra.Select(rho => Quartiles(omega, rho)).Where(pair => pair.Length > 0)];
        if (quartiles is not [var first, ..])
        {
            return range;
        }

        // A curve far from the first shows on the logarithmic scale, and does not widen this one.
        var near = new Interval(first.From - Near * first.Length, first.To + Near * first.Length);
        quartiles.RemoveAll(pair => !near.Contains(pair.From) || !near.Contains(pair.To));
        double width = quartiles.Max(pair => pair.Length);
        double from = Math.Max(range.From, quartiles.Min(pair => pair.From) - LeftMargin * width);
        double to = Math.Min(range.To, quartiles.Max(pair => pair.To) + RightMargin * width);
        return from < to ? new(from, to) : range;
    }

    private static Interval Quartiles(double[] omega, double[] rho)
    {
        var density = Density.Of(omega, rho);
        return new(density.Quantile(0.25) ?? double.NaN, density.Quantile(0.75) ?? double.NaN);
    }
}
