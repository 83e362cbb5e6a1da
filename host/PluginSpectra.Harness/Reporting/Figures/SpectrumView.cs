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
        Interval range = whole ?? new(0, omega[^1]);
        Interval main = peak ?? MainPeak(omega, spectra, range);
        Extremes leading = Extremes.Of(omega, spectra.Take(1), range);
        Extremes atPeak = Extremes.Of(omega, spectra, main);
        double height = leading.Highest > 1 / Interval.Huge ? leading.Highest : 1;
        double top = Math.Clamp(atPeak.Highest, height, Tallest * height);
        double floor = Math.Max(leading.LeastPositive ?? height, Faintest * height);
        return new(range, main, new(Math.Max(atPeak.Lowest, -top / 2), 1.06 * top), new(floor / 3, 2.5 * top));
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

    /// <summary>Of zero, and of those values in a window that can be drawn.</summary>
    private sealed record Extremes(double Lowest, double Highest, double? LeastPositive)
    {
        public static Extremes Of(double[] omega, IEnumerable<double[]> spectra, Interval window)
        {
            double lowest = 0, highest = 0, least = double.PositiveInfinity;
            foreach (double[] rho in spectra)
            {
                for (int i = 0; i < rho.Length; i++)
                {
                    if (window.Contains(omega[i]) && Math.Abs(rho[i]) < Interval.Huge)
                    {
                        (lowest, highest) = (Math.Min(lowest, rho[i]), Math.Max(highest, rho[i]));
                        least = rho[i] > 0 ? Math.Min(least, rho[i]) : least;
                    }
                }
            }

            return new(lowest, highest, double.IsFinite(least) ? least : null);
        }
    }
}
