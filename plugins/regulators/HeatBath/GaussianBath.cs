using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace PluginSpectra.Regulators.HeatBath;

/// <summary>
/// b(x) = (ix/2)w(x) and xb′(x) for real x ≥ 0. A flow needs a million of these, so they avoid <see cref="Faddeeva"/>.
/// </summary>
internal static class GaussianBath
{
    // Round choices, which the tests hold against the Faddeeva function.
    private const int NodesPerUnit = 64;
    private const int Order = 6;
    private const int AsymptoticFrom = 12;
    private const double InverseRootPi = 0.56418958354775628695;
    private static readonly Vector128<double>[] Taylor =
    [
        .. Enumerable.Range(0, AsymptoticFrom * NodesPerUnit + 1)
            .SelectMany(ExpandAbout)
            .Select(c => Vector128.Create(c.Real, c.Imaginary)),
    ];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (Complex Value, Complex XSlope) At(double x) => x < AsymptoticFrom ? Near(x) : Far(x);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (Complex, Complex) Near(double x)
    {
        int node = double.ConvertToIntegerNative<int>(x * NodesPerUnit + 0.5);
        double d = x - (double)node / NodesPerUnit;
        var c = Taylor.AsSpan(node * (Order + 1), Order + 1);
        double d2 = d * d;
        var w = c[0] + d * c[1] + d2 * (c[2] + d * c[3] + d2 * (c[4] + d * c[5] + d2 * c[6]));
        double re = -0.5 * x * w[1], im = 0.5 * x * w[0], factor = 1 - 2 * x * x;

        // From w′ = 2i/√π − 2xw.
        return (new Complex(re, im), new Complex(re * factor - x * x * InverseRootPi, im * factor));
    }

    // b = −(1/2√π) Σ (2n − 1)!! yⁿ, with y = 1/(2x²). The second lane holds the series of the slope.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (Complex, Complex) Far(double x)
    {
        double y = 0.5 / (x * x);
        var pair = Vector128.Create(y);
        var first = Vector128.Create(1.0, 1) + pair * Vector128.Create(3.0, 6);
        var second = Vector128.Create(15.0, 45) + pair * Vector128.Create(105.0, 420);
        var third = Vector128.Create(945.0, 4725) + pair * Vector128.Create(10395.0, 62370);
        var low = first + y * y * second;
        var high = third + y * y * Vector128.Create(135135.0, 945945);
        var series = y * (low + y * y * (y * y) * high);
        return (new Complex(-InverseRootPi / 2 * (1 + series[0]), 0), new Complex(InverseRootPi * series[1], 0));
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
