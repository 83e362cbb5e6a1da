namespace PluginSpectra.Toolkit.Numerics;

/// <summary>
/// Samples a costly analytic function on a long grid. A run of frequencies comes from a Chebyshev series
/// where that has converged to rounding, and from the function itself elsewhere.
/// </summary>
internal static class DenseGrid
{
    // Round choices: the nodes of a series, the frequencies that it serves, and the runs from which it pays.
    private const int Nodes = 16, Run = 512, FewestRuns = 4;

    // Round margins: the last terms of a converged series against the least value, and a value safe from underflow.
    private const double Converged = 1e-11, Smallest = 1e-100;

    /// <summary>T_k at the nodes, by k.</summary>
    private static readonly double[][] Chebyshev = Arrays.Tabulate(Nodes, Polynomial);

    public static double[] Sample(double[] omega, Func<double[], double[]> function, CancellationToken cancellation)
    {
        double[] values = new double[omega.Length];
        for (int start = 0; start < omega.Length; start += Run)
        {
            cancellation.ThrowIfCancellationRequested();
            double[] run = omega[start..Math.Min(start + Run, omega.Length)];
            bool worthwhile = omega.Length > FewestRuns * Run && run.Length == Run;
            double[]? interpolated = worthwhile ? Interpolate(run, function) : null;
            (interpolated ?? function(run)).CopyTo(values, start);
        }

        return values;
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

        double[] values = new double[omega.Length];
        for (int i = 0; i < omega.Length; i++)
        {
            // Clenshaw's recurrence.
            double t = (omega[i] - centre) / radius, next = 0, afterNext = 0;
            for (int k = Nodes - 1; k > 0; k--)
            {
                (next, afterNext) = (series[k] - afterNext + 2 * t * next, next);
            }

            values[i] = series[0] / 2 - afterNext + t * next;
        }

        return values;
    }
}
