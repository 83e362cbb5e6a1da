using PluginSpectra.Toolkit.Numerics;

namespace PluginSpectra.Toolkit.Loops;

/// <summary>
/// Sampling in time folds the frequencies 2pL ± ω onto ω. For a power law (L/ω)ˢ, these are the sums over the aliases
/// p ≥ 1: Σₚ (2p + x)⁻ˢ ± (2p − x)⁻ˢ for s = 2 … 6, where x = ω/L is at most about 1.
/// </summary>
internal sealed class Aliases
{
    public const int LowestPower = 2;
    public const int Powers = 5;
    private const int Terms = 4;

    private static readonly PerSize<Aliases> Midpoints = new(size => new(size, 0.5, size));

    /// <summary>Tabulates the sums at x = (first + n)/size, for n below the count.</summary>
    public Aliases(int size, double first, int count)
    {
        Even = Arrays.Tabulate(Powers, _ => new double[count]);
        Odd = Arrays.Tabulate(Powers, _ => new double[count]);
        double[] above = new double[Powers], below = new double[Powers];
        for (int n = 0; n < count; n++)
        {
            OneSide((first + n) / size, above);
            OneSide(-(first + n) / size, below);
            for (int i = 0; i < Powers; i++)
            {
                (Even[i][n], Odd[i][n]) = (above[i] + below[i], above[i] - below[i]);
            }
        }
    }

    /// <summary>The sums with the plus sign, from s = 2 up.</summary>
    public double[][] Even { get; }

    /// <summary>The sums with the minus sign.</summary>
    public double[][] Odd { get; }

    public static Aliases AtMidpoints(int size) => Midpoints[size];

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
