using MathNet.Numerics;
using MathNet.Numerics.Interpolation;
using PluginSpectra.Contracts;

namespace PluginSpectra.Methods.Frg;

/// <summary>m², λₖ and μ after each step, with their k-derivatives, from which a smooth table can be drawn.</summary>
internal sealed class FlowHistory
{
    // Round numbers, for a smooth plot.
    private const int Rows = 80, ShownBelowMass = 100;
    private static readonly string[] Names = ["mass-squared", "lambda-k", "mu"];
    private readonly List<(double K, double[] Values, double[] Rates)> points = [];

    public double Cutoff => points[0].K;

    public double End => points[^1].K;

    public int Steps => points.Count - 1;

    public IEnumerable<KeyValuePair<string, double>> EndPoint => Names.Zip(points[^1].Values, KeyValuePair.Create);

    public void Add(double k, double[] values, double[] rates) => points.Add((k, values, rates));

    /// <summary>
    /// Rows evenly spaced in log k. A flow that ends at k = 0 is shown down to a small fraction of
    /// <paramref name="mass"/>.
    /// </summary>
    public Table ToTable(double mass)
    {
        var rising = points.OrderBy(point => point.K).ToArray();
        double[] scales = [.. rising.Select(point => point.K)];
        CubicSpline Spline(int column)
        {
            double[] values = [.. rising.Select(point => point.Values[column])];
            double[] rates = [.. rising.Select(point => point.Rates[column])];
            return CubicSpline.InterpolateHermiteSorted(scales, values, rates);
        }

        CubicSpline[] columns = [.. Enumerable.Range(0, Names.Length).Select(Spline)];
        double[] Row(double k) => [k, .. columns.Select(column => column.Interpolate(k))];

        double last = End > 0 ? End : Math.Min(mass, Cutoff) / ShownBelowMass;
        double[] inner = Generate.LogSpaced(Rows, Math.Log10(Cutoff), Math.Log10(last))[1..^1];
        return new Table(Table.Flow, ["k", .. Names], [Row(Cutoff), .. inner.Select(Row), Row(last)]);
    }
}
