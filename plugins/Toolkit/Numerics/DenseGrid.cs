using System.Numerics;

namespace PluginSpectra.Toolkit.Numerics;

/// <summary>
/// Samples a costly analytic function on a long grid. A run of frequencies comes from a Chebyshev series
/// where that has converged to rounding. Any other is halved, and a short one comes from the function itself.
/// </summary>
internal static class DenseGrid
{
    // Round choices: the nodes of a series, the most and the fewest frequencies that it serves, and a long grid.
    private const int Nodes = 32, LongestRun = 1024, ShortestRun = 128, LongGrid = 2048;

    // Round margins: the last terms of a converged series against the least value, and a value safe from underflow.
    private const double Converged = 1e-11, Smallest = 1e-100;

    /// <summary>T_k at the nodes, by k.</summary>
    private static readonly double[][] Chebyshev = Arrays.Tabulate(Nodes, Polynomial);

    public static double[] Sample(double[] omega, Func<double[], double[]> function, CancellationToken cancellation)
    {
        double[] values = new double[omega.Length];
        for (int start = 0; start < omega.Length; start += LongestRun)
        {
            cancellation.ThrowIfCancellationRequested();
            Fill(start, Math.Min(start + LongestRun, omega.Length));
        }

        return values;

        void Fill(int start, int end)
        {
            double[] run = omega[start..end];
            if (omega.Length <= LongGrid || run.Length < ShortestRun)
            {
                function(run).CopyTo(values, start);
            }
            else if (Interpolate(run, function) is { } interpolated)
            {
                interpolated.CopyTo(values, start);
            }
            else
            {
                Fill(start, (start + end) / 2);
                Fill((start + end) / 2, end);
            }
        }
    }

    private static double[] Polynomial(int k) =>
        Arrays.Tabulate(Nodes, j => Math.Cos(Math.PI * k * (j + 0.5) / Nodes));

    private static double[]? Interpolate(double[] omega, Func<double[], double[]> function)
    {
        double centre = (omega[^1] + omega[0]) / 2, radius = (omega[^1] - omega[0]) / 2;
        double[] samples = function(Array.ConvertAll(Chebyshev[1], t => centre + radius * t));
        double[] series = Arrays.Tabulate(Nodes, k => 2 * Kernels.Dot(Chebyshev[k], samples) / Nodes);
        double least = Math.Max(Kernels.Norm(series.AsSpan()[^3..]) / Converged, Smallest);
        if (!(radius > 0 && Array.TrueForAll(samples, sample => sample > least)))
        {
            return null;
        }

        // Clenshaw's recurrence. The last vector overlaps the one before it.
        double[] values = new double[omega.Length];
        for (int start = 0; start < omega.Length; start += Vector<double>.Count)
        {
            int i = Math.Min(start, omega.Length - Vector<double>.Count);
            Vector<double> t = (new Vector<double>(omega, i) - new Vector<double>(centre)) / radius;
            Vector<double> next = default, afterNext = default;
            for (int k = Nodes - 1; k > 0; k--)
            {
                (next, afterNext) = (new Vector<double>(series[k]) - afterNext + (t + t) * next, next);
            }

            (new Vector<double>(series[0] / 2) - afterNext + t * next).CopyTo(values, i);
        }

        return values;
    }
}
