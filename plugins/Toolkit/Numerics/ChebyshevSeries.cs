using System.Numerics;
using System.Runtime.CompilerServices;

namespace PluginSpectra.Toolkit.Numerics;

/// <summary>Σ c_k T_k(t) for t in [−1, 1].</summary>
internal sealed class ChebyshevSeries(double[] coefficients)
{
    // A round number of nodes to try first. The last quarter of a series shows whether it has converged.
    private const int FewestNodes = 16, TailPart = 4;

    /// <summary>
    /// The shortest series within an absolute error of a function, or null if the nodes do not suffice.
    /// </summary>
    public static ChebyshevSeries? Fit(Func<double, double> function, double error, int mostNodes)
    {
        for (int nodes = FewestNodes; nodes <= mostNodes; nodes *= 2)
        {
            double[] angles = [.. Enumerable.Range(0, nodes).Select(j => Math.PI * (j + 0.5) / nodes)];
            double[] values = Array.ConvertAll(angles, angle => function(Math.Cos(angle)));
            double Overlap(int k) => Kernels.Dot(values, Array.ConvertAll(angles, angle => Math.Cos(k * angle)));
            double[] series = [.. Enumerable.Range(0, nodes).Select(k => (k == 0 ? 1 : 2) * Overlap(k) / nodes)];
            int kept = nodes;
            for (double dropped = 0; kept > 1 && (dropped += Math.Abs(series[kept - 1])) <= error;)
            {
                kept--;
            }

            if (kept <= nodes - nodes / TailPart)
            {
                return new(series[..kept]);
            }
        }

        return null;
    }

    /// <summary>Clenshaw's recurrence.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<double> At(Vector<double> t)
    {
        double[] c = coefficients;
        Vector<double> twice = t + t, next = default, afterNext = default;
        for (int k = c.Length - 1; k > 0; k--)
        {
            (next, afterNext) = (Vector.MultiplyAddEstimate(twice, next, Vector.Create(c[k]) - afterNext), next);
        }

        return Vector.MultiplyAddEstimate(t, next, Vector.Create(c[0]) - afterNext);
    }
}
