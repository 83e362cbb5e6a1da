using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace PluginSpectra.Harness.Scoring;

/// <summary>The sum-rule density d(ω) = ωρ(ω), where a spectrum has values. Integrals use the trapezoid rule.</summary>
internal sealed class Density
{
    private readonly double[] running;

    private Density(double[] omega, double[] rho)
    {
        (Omega, Rho) = (omega, rho);
        running = new double[omega.Length];
        double sum = 0;
        for (int i = 1; i < omega.Length; i++)
        {
            sum += (omega[i] * rho[i] + omega[i - 1] * rho[i - 1]) / 2 * (omega[i] - omega[i - 1]);
            running[i] = sum;
        }

        Weight = sum;
        Centre = Quantile(0.5);
    }

    public double[] Omega { get; }

    public double[] Rho { get; }

    public int Count => Omega.Length;

    /// <summary>∫d.</summary>
    public double Weight { get; }

    /// <summary>The median ω_c.</summary>
    public double? Centre { get; }

    public double this[int i] => Omega[i] * Rho[i];

    public static bool IsWhole(double[] values)
    {
        // Only NaN differs from itself.
        ReadOnlySpan<Vector<double>> vectors = MemoryMarshal.Cast<double, Vector<double>>(values);
        foreach (Vector<double> vector in vectors)
        {
            if (!Vector.EqualsAll(vector, vector))
            {
                return false;
            }
        }

        return !values.AsSpan(vectors.Length * Vector<double>.Count).Contains(double.NaN);
    }

    /// <summary>Leaves out the points that are missing in this spectrum, or in the other.</summary>
    public static Density Of(double[] omega, double[] rho, double[]? other = null)
    {
        other ??= rho;
        if (IsWhole(rho) && IsWhole(other))
        {
            return new(omega, rho);
        }

        int[] present = [.. Enumerable.Range(0, omega.Length).Where(i => !double.IsNaN(rho[i] + other[i]))];
        return new(Array.ConvertAll(present, i => omega[i]), Array.ConvertAll(present, i => rho[i]));
    }

    /// <summary>∫|C − C_other| dω, where C is the running integral scaled to end at 1.</summary>
    public double Wasserstein(Density other)
    {
        double ownScale = 1 / Weight, otherScale = 1 / other.Weight;
        double sum = 0;
        for (int i = 0; i < Count; i++)
        {
            sum += Share(i) * Math.Abs(running[i] * ownScale - other.running[i] * otherScale);
        }

        return sum;
    }

    /// <summary>The indices of the frequencies strictly between these two.</summary>
    public Range Between(double from, double to)
    {
        int Position(double frequency)
        {
            int index = Array.BinarySearch(Omega, frequency);
            return index < 0 ? ~index : index;
        }

        int first = Position(Math.BitIncrement(from));
        return first..Math.Max(first, Position(to));
    }

    /// <summary>Where C first reaches the share; null for a spectrum without positive weight.</summary>
    public double? Quantile(double share)
    {
        double wanted = share * Weight;
        for (int i = 1; i < running.Length && wanted > 0; i++)
        {
            if (running[i] >= wanted)
            {
                double fraction = (wanted - running[i - 1]) / (running[i] - running[i - 1]);
                return double.Lerp(Omega[i - 1], Omega[i], fraction);
            }
        }

        return null;
    }

    /// <summary>The weight of point i in the trapezoid rule.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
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
