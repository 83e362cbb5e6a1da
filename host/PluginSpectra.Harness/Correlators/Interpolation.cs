using System.Runtime.InteropServices;
using MathNet.Numerics.Integration;

namespace PluginSpectra.Harness.Correlators;

/// <summary>
/// Between two points, the polynomial through the eight nearest. At an end they all lie on one side, so the kink that
/// a correlator has at t = 0 is kept, and with it the tail of ρ. A spline's end condition would bend that tail.
/// </summary>
internal sealed class Interpolation
{
    private const int Order = 8;

    /// <summary>The Lebesgue function's bound: just above its value in the end interval of eight even points.</summary>
    private const double MostGain = 8;

    /// <summary>A round bound on the search for points that are far enough apart.</summary>
    private const int MostTried = 64;

    /// <summary>Four Gauss nodes integrate e^(ikx) over this many radians to 2e-12, and eight over π as well.</summary>
    private const double ShortPhase = 0.5;

    private static readonly Rule Short = new(4), Long = new(8);

    private readonly double[] x;
    private readonly int[][] stencils;

    /// <param name="x">At least two, increasing.</param>
    public Interpolation(double[] x)
    {
        this.x = x;
        stencils = [.. Enumerable.Range(0, x.Length - 1).Select(i => Stencil(x, i, (x[i] + x[i + 1]) / 2))];
    }

    /// <summary>The value at one place, which may lie outside the points.</summary>
    public static double At(double[] x, double[] values, double place)
    {
        int found = Array.BinarySearch(x, place);
        if (found >= 0)
        {
            return values[found];
        }

        int[] stencil = Stencil(x, ~found - 1, place);
        return stencil.Sum(point => values[point] * Basis(x, stencil, point, place));
    }

    /// <summary>Each point's weight in the integral of the interpolant.</summary>
    public double[] Weights()
    {
        double[] weights = new double[x.Length];
        for (int i = 0; i < stencils.Length; i++)
        {
            double width = x[i + 1] - x[i];
            foreach (var (place, share) in Short.Nodes)
            {
                foreach (int point in stencils[i])
                {
                    weights[point] += share * width * Basis(x, stencils[i], point, x[i] + place * width);
                }
            }
        }

        return weights;
    }

    /// <summary>
    /// Terms whose sum with e^(ik·place) is the integral of the interpolant times e^(ikx), for any k up to
    /// <paramref name="fastest"/>, as in Filon's method.
    /// </summary>
    public IEnumerable<(double Place, double Term)> Terms(double[] values, double fastest, double upTo)
    {
        double[] differences = new double[Order];
        for (int i = 0; i < stencils.Length && x[i] < upTo; i++)
        {
            double length = Math.Min(x[i + 1], upTo) - x[i];
            int panels = (int)Math.Max(1, Math.Ceiling(fastest * length / Math.PI));
            double width = length / panels;
            Rule rule = fastest * width < ShortPhase ? Short : Long;
            DivideDifferences(stencils[i], values, differences);
            for (int panel = 0; panel < panels; panel++)
            {
                foreach (var (place, share) in rule.Nodes)
                {
                    double at = x[i] + (panel + place) * width;
                    yield return (at, share * width * Newton(stencils[i], differences, at));
                }
            }
        }
    }

    // Points in a cluster would magnify noise and rounding, so those that raise the gain too far are passed over.
    private static int[] Stencil(double[] x, int below, double place)
    {
        List<int> chosen = new(Order);
        int above = below + 1;
        for (int tried = 0; tried < Math.Min(MostTried, x.Length) && chosen.Count < Order; tried++)
        {
            // The interval's own two ends come first, and then the nearest.
            bool goesDown = above == x.Length
                || (below >= 0 && (tried == 0 || (tried > 1 && place - x[below] <= x[above] - place)));
            chosen.Add(goesDown ? below-- : above++);
            if (!(Gain(x, CollectionsMarshal.AsSpan(chosen), place) <= MostGain))
            {
                chosen.RemoveAt(chosen.Count - 1);
            }
        }

        return [.. chosen];
    }

    private static double Gain(double[] x, ReadOnlySpan<int> stencil, double place)
    {
        double gain = 0;
        foreach (int point in stencil)
        {
            gain += Math.Abs(Basis(x, stencil, point, place));
        }

        return gain;
    }

    // Lagrange's polynomial, which is 1 at this point and 0 at the others.
    private static double Basis(double[] x, ReadOnlySpan<int> stencil, int point, double place)
    {
        double basis = 1;
        foreach (int other in stencil)
        {
            basis *= other == point ? 1 : (place - x[other]) / (x[point] - x[other]);
        }

        return basis;
    }

    // In units of the first two points' distance, so that no power of it leaves the range of a double.
    private double Unit(int[] stencil) => 1 / (x[stencil[1]] - x[stencil[0]]);

    private void DivideDifferences(int[] stencil, double[] values, double[] differences)
    {
        double unit = Unit(stencil);
        for (int j = 0; j < stencil.Length; j++)
        {
            differences[j] = values[stencil[j]];
        }

        for (int order = 1; order < stencil.Length; order++)
        {
            for (int j = stencil.Length - 1; j >= order; j--)
            {
                double distance = unit * (x[stencil[j]] - x[stencil[j - order]]);
                differences[j] = (differences[j] - differences[j - 1]) / distance;
            }
        }
    }

    private double Newton(int[] stencil, double[] differences, double place)
    {
        double unit = Unit(stencil), value = 0;
        for (int j = stencil.Length - 1; j >= 0; j--)
        {
            value = differences[j] + value * unit * (place - x[stencil[j]]);
        }

        return value;
    }

    /// <summary>Gauss and Legendre's, on [0, 1].</summary>
    private sealed class Rule
    {
        public Rule(int count)
        {
            var rule = new GaussLegendreRule(0, 1, count);
            Nodes = [.. rule.Abscissas.Zip(rule.Weights)];
        }

        public (double Place, double Share)[] Nodes { get; }
    }
}
