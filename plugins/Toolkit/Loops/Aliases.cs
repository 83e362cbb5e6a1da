using System.Runtime.CompilerServices;
using PluginSpectra.Toolkit.Numerics;

namespace PluginSpectra.Toolkit.Loops;

/// <summary>
/// Sampling in time folds the frequencies 2pL ± ω onto ω. For a power law (L/ω)ˢ, these are the sums over the aliases
/// p ≥ 1.
/// </summary>
internal static class Aliases
{
    public const int LowestPower = 2;
    public const int Powers = 5;
    private const int Terms = 4;

    /// <summary>Σₚ (2p + x)⁻ˢ ± (2p − x)⁻ˢ for s = 2 … 6, where x = ω/L is at most 1.</summary>
    [MethodImpl(Kernels.Hot)]
    public static void Sum(double x, Span<double> even, Span<double> odd)
    {
        OneSide(x, even);
        OneSide(-x, odd);
        for (int i = 0; i < Powers; i++)
        {
            (even[i], odd[i]) = (even[i] + odd[i], even[i] - odd[i]);
        }
    }

    [MethodImpl(Kernels.Hot)]
    private static void OneSide(double x, Span<double> sums)
    {
        // The Euler–Maclaurin formula gives the aliases past the first few.
        double u = 1 / (2 * Terms + 1 + x), power = u;
        for (int i = 0; i < Powers; i++, power *= u)
        {
            int s = LowestPower + i;
            sums[i] = power * (0.5 / (s - 1) - s * u * u / 12 * (1 - 7.0 / 60 * (s + 1) * (s + 2) * u * u));
        }

        for (int p = 1; p <= Terms; p++)
        {
            u = power = 1 / (2 * p + x);
            for (int i = 0; i < Powers; i++)
            {
                sums[i] += power *= u;
            }
        }
    }
}
