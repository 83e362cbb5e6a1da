using System.Numerics;
using System.Runtime.CompilerServices;

namespace PluginSpectra.Regulators.HeatBath;

/// <summary>b(x) = (ix/2)w(x) and xb′(x) for real x ≥ 0. A flow needs a million of these, so they avoid <see cref="Faddeeva"/>.</summary>
internal static class GaussianBath
{
    private const int NodesPerUnit = 64;
    private const int Order = 6;
    private const int AsymptoticFrom = 12;
    private static readonly double InverseRootPi = 1 / Math.Sqrt(Math.PI);
    private static readonly Complex[] Taylor = [.. Enumerable.Range(0, AsymptoticFrom * NodesPerUnit + 1).SelectMany(ExpandAbout)];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (Complex Value, Complex XSlope) At(double x) => x < AsymptoticFrom ? Near(x) : Far(x);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (Complex, Complex) Near(double x)
    {
        int node = (int)(x * NodesPerUnit + 0.5);
        double d = x - (double)node / NodesPerUnit;
        var c = Taylor.AsSpan(node * (Order + 1), Order + 1);
        Complex w = c[0] + d * (c[1] + d * (c[2] + d * (c[3] + d * (c[4] + d * (c[5] + d * c[6])))));
        var b = new Complex(-w.Imaginary, w.Real) * (x / 2);

        // From w′ = 2i/√π − 2xw.
        return (b, b * (1 - 2 * x * x) - x * x * InverseRootPi);
    }

    // b = −(1/2√π) Σ (2n − 1)!! yⁿ, with y = 1/(2x²).
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (Complex, Complex) Far(double x)
    {
        double y = 0.5 / (x * x);
        double sum = y * (1 + y * (3 + y * (15 + y * (105 + y * (945 + y * (10395 + y * (135135 + y * 2027025)))))));
        double slope = y * (1 + y * (6 + y * (45 + y * (420 + y * (4725 + y * (62370 + y * (945945 + y * 16216200)))))));
        return (-InverseRootPi / 2 * (1 + sum), InverseRootPi * slope);
    }

    // The same differential equation gives (n + 1)cₙ₊₁ = −2(xcₙ + cₙ₋₁).
    private static Complex[] ExpandAbout(int node)
    {
        double x = (double)node / NodesPerUnit;
        var c = new Complex[Order + 1];
        c[0] = new Complex(Math.Exp(-x * x), node == 0 ? 0 : Faddeeva.W(x).Imaginary);
        c[1] = new Complex(0, 2 * InverseRootPi) - 2 * x * c[0];
        for (int n = 1; n < Order; n++)
        {
            c[n + 1] = -2 * (x * c[n] + c[n - 1]) / (n + 1);
        }

        return c;
    }
}
