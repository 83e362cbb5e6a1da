namespace PluginSpectra.Harness.Scoring;

/// <summary>The sum-rule density d(ω) = ωρ(ω), where a spectrum has values. Integrals use the trapezoid rule.</summary>
internal sealed class Density
{
    private readonly double[] running;

    private Density(double[] omega, double[] rho)
    {
        (Omega, Rho) = (omega, rho);
        running = new double[omega.Length];
        for (int i = 1; i < omega.Length; i++)
        {
            running[i] = running[i - 1] + (this[i] + this[i - 1]) / 2 * (omega[i] - omega[i - 1]);
        }
    }

    public double[] Omega { get; }

    public double[] Rho { get; }

    public int Count => Omega.Length;

    /// <summary>∫d.</summary>
    public double Weight => Count == 0 ? 0 : running[^1];

    /// <summary>The median ω_c.</summary>
    public double? Centre => Quantile(0.5);

    public double this[int i] => Omega[i] * Rho[i];

    /// <summary>Leaves out the points that are missing in this spectrum, or in the other.</summary>
    public static Density Of(double[] omega, double[] rho, double[]? other = null)
    {
        other ??= rho;
        if (!rho.AsSpan().Contains(double.NaN) && !other.AsSpan().Contains(double.NaN))
        {
            return new(omega, rho);
        }

        int[] present = [.. Enumerable.Range(0, omega.Length).Where(i => !double.IsNaN(rho[i] + other[i]))];
        return new(Array.ConvertAll(present, i => omega[i]), Array.ConvertAll(present, i => rho[i]));
    }

    /// <summary>C(ω_i), the running integral scaled to end at 1.</summary>
    public double Cumulative(int i) => running[i] / Weight;

    /// <summary>Where C first reaches the share; null for a spectrum without positive weight.</summary>
    public double? Quantile(double share)
    {
        for (int i = 1; i < Count && Weight > 0; i++)
        {
            if (running[i] >= share * Weight)
            {
                double fraction = (share * Weight - running[i - 1]) / (running[i] - running[i - 1]);
                return double.Lerp(Omega[i - 1], Omega[i], fraction);
            }
        }

        return null;
    }

    /// <summary>The weight of point i in the trapezoid rule.</summary>
    public double Share(int i) => (Omega[Math.Min(i + 1, Count - 1)] - Omega[Math.Max(i - 1, 0)]) / 2;

    public double Integral(Func<int, double> integrand)
    {
        double sum = 0;
        for (int i = 0; i < Count; i++)
        {
            sum += Share(i) * integrand(i);
        }

        return sum;
    }
}
