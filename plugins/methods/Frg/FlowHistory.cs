using PluginSpectra.Contracts;
using PluginSpectra.Toolkit.Numerics;

namespace PluginSpectra.Methods.Frg;

/// <summary>m², λₖ and μ after each step, with their k-derivatives, from which a smooth table can be drawn.</summary>
internal sealed class FlowHistory
{
    // Round numbers, for a smooth plot.
    private const int Rows = 80, ShownBelowMass = 100;
    private static readonly string[] Names = ["mass-squared", "lambda-k", "mu"];
    private readonly List<Point> points = [];

    public double Cutoff => points[0].K;

    public double End => points[^1].K;

    public int Steps => points.Count - 1;

    public Dictionary<string, double> EndPoint()
    {
        Dictionary<string, double> named = [];
        for (int column = 0; column < Names.Length; column++)
        {
            named[Names[column]] = points[^1].Values[column];
        }

        return named;
    }

    /// <summary>Each k lies below the one before.</summary>
    public void Add(double k, double[] values, double[] rates) => points.Add(new(k, values, rates));

    /// <summary>
    /// Rows evenly spaced in log k. A flow that ends at k = 0 is shown down to a small fraction of
    /// <paramref name="mass"/>.
    /// </summary>
    public Table ToTable(double mass)
    {
        double last = End > 0 ? End : Math.Min(mass, Cutoff) / ShownBelowMass;
        double Scale(int row) => row == Rows - 1 ? last : Cutoff * Math.Pow(last / Cutoff, row / (Rows - 1.0));
        return new Table(Table.Flow, ["k", .. Names], Arrays.Tabulate(Rows, row => Row(Scale(row))));
    }

    // The cubic through the values and rates of the two steps around k.
    private double[] Row(double k)
    {
        int next = 1;
        while (next < Steps && points[next].K > k)
        {
            next++;
        }

        Point a = points[next - 1], b = points[next];
        double width = b.K - a.K, t = (k - a.K) / width;
        double[] row = new double[1 + Names.Length];
        row[0] = k;
        for (int i = 0; i < Names.Length; i++)
        {
            double rise = b.Values[i] - a.Values[i];
            double bend = (1 - t) * (width * a.Rates[i] - rise) - t * (width * b.Rates[i] - rise);
            row[1 + i] = a.Values[i] + t * (rise + (1 - t) * bend);
        }

        return row;
    }

    private sealed record Point(double K, double[] Values, double[] Rates);
}
