using System.Numerics;
using MathNet.Numerics.IntegralTransforms;

namespace PluginSpectra.Harness.Correlators;

/// <summary>
/// Σ term·e^(ik·place) for any places and any k, by a non-uniform FFT of the third type. A Gaussian g spreads both onto
/// even grids: Σₙ g(n − u) e^(iθn) = ĝ(θ) e^(iθu) for |θ| ≤ π/2.
/// </summary>
internal static class FourierSum
{
    /// <summary>The largest k·place. It keeps the FFT within 2²³ points.</summary>
    public const double MostPhase = 6.5e6;

    // g(u) = exp(−u²/4τ) aliases by exp(−2π²τ), and its cut at ±m costs exp(π²τ/4 − m²/4τ). Both are about 1e-12.
    private const double Tau = 1.4;
    private const int Reach = 13;

    private static readonly double[] Bell =
        [.. Enumerable.Range(-Reach, 2 * Reach + 1).Select(n => Math.Exp(-n * n / (4 * Tau)))];

    /// <summary>The places lie between 0 and <paramref name="extent"/>, and the k increase from 0 or above.</summary>
    public static Complex[] Of(IEnumerable<(double Place, double Term)> terms, double extent, double[] k)
    {
        double step = Math.PI / 2 / Math.Max(k[^1], 1 / extent);
        double[] spread = new double[(int)(extent / step) + 2 * Reach + 3];
        Span<double> bell = stackalloc double[Bell.Length];
        foreach (var (place, term) in terms)
        {
            int first = Fill(bell, place / step) + Reach;
            for (int n = 0; n < bell.Length; n++)
            {
                spread[first + n] += term * bell[n];
            }
        }

        int size = (int)BitOperations.RoundUpToPowerOf2((uint)(2 * spread.Length)), middle = spread.Length / 2;
        var lattice = new Complex[size];
        for (int n = 0; n < spread.Length; n++)
        {
            lattice[(n - middle) & (size - 1)] = spread[n] / BellTransform(Math.Tau * (n - middle) / size);
        }

        Fourier.Inverse(lattice, FourierOptions.NoScaling);
        var sums = new Complex[k.Length];
        for (int i = 0; i < k.Length; i++)
        {
            double angle = k[i] * step;
            int first = Fill(bell, angle * size / Math.Tau);
            for (int n = 0; n < bell.Length; n++)
            {
                sums[i] += bell[n] * lattice[(first + n) & (size - 1)];
            }

            sums[i] *= Complex.FromPolarCoordinates(1 / BellTransform(angle), angle * (middle - Reach));
        }

        return sums;
    }

    // Fills in g(n − u) at the whole n around u, and returns the first n.
    private static int Fill(Span<double> bell, double u)
    {
        double nearest = Math.Round(u), offset = u - nearest;
        double factor = Math.Exp(-offset * (offset + 2 * Reach) / (4 * Tau)), ratio = Math.Exp(offset / (2 * Tau));
        for (int n = 0; n < bell.Length; n++, factor *= ratio)
        {
            bell[n] = factor * Bell[n];
        }

        return (int)nearest - Reach;
    }

    private static double BellTransform(double angle) => Math.Sqrt(4 * Math.PI * Tau) * Math.Exp(-Tau * angle * angle);
}
