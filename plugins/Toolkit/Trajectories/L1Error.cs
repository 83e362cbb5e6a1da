using MathNet.Numerics.Statistics;

namespace PluginSpectra.Toolkit.Trajectories;

/// <summary>The mean and the standard deviation of ∫ω|ρ − ρ_true| / ∫ωρ over all seeds.</summary>
internal sealed record L1Error(double Expected, double Scatter)
{
    /// <summary>
    /// What must meet the tolerance. A broad line has few independent points, so its error scatters widely about the
    /// expected one. The second term keeps it below twice the tolerance for all but a few seeds in a thousand.
    /// </summary>
    public double Guarded => Math.Max(Expected, (Expected + 4 * Scatter) / 2);

    /// <summary>
    /// A batch's distance from the mean, over √31, is one draw of the mean's distance from the truth.
    /// </summary>
    public static L1Error Of(IReadOnlyList<(double Omega, Batches Rho)> points)
    {
        if (points.Count == 0)
        {
            return new(0, 0);
        }

        Batches distances = default;
        double weight = 0;
        for (int i = 0; i < points.Count; i++)
        {
            var (omega, rho) = points[i];
            double span = points[Math.Min(i + 1, points.Count - 1)].Omega - points[Math.Max(i - 1, 0)].Omega;
            double width = points.Count == 1 ? 1 : span;
            double measure = width * (omega / points[^1].Omega), mean = rho.Estimate().Mean;
            weight += measure * Math.Abs(mean);
            distances += measure * rho.DistanceFrom(mean);
        }

        double Draw(int batch) => distances[batch] / weight / Math.Sqrt(Batches.Count - 1);
        double[] draws = [.. Enumerable.Range(0, Batches.Count).Select(Draw)];
        return new(ArrayStatistics.Mean(draws), ArrayStatistics.StandardDeviation(draws));
    }
}
