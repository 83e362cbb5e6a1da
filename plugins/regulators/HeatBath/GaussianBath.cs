using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using static System.Runtime.Intrinsics.Vector128;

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

    // The Taylor coefficients of (i/2)w about each node.
    private static readonly Complex[] Taylor = Expand();

    public static (Complex Value, Complex XSlope) At(double x)
    {
        var (b, xSlope) = Pairs(x);
        return (new Complex(b[0], b[1]), new Complex(xSlope[0], xSlope[1]));
    }

    /// <summary>The same, each with its real and imaginary part in one vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (Vector128<double> Value, Vector128<double> XSlope) Pairs(double x) =>
        x < AsymptoticFrom ? Near(x) : Far(x);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (Vector128<double>, Vector128<double>) Near(double x)
    {
        int node = double.ConvertToIntegerNative<int>(x * NodesPerUnit + 0.5);
        var c = MemoryMarshal.Cast<Complex, Vector128<double>>(Taylor.AsSpan(node * (Order + 1), Order + 1));
        var d = Create(x - (double)node / NodesPerUnit);
        var d2 = d * d;
        var high = MultiplyAddEstimate(d2, c[6], MultiplyAddEstimate(d, c[5], c[4]));
        var middle = MultiplyAddEstimate(d2, high, MultiplyAddEstimate(d, c[3], c[2]));
        var b = x * MultiplyAddEstimate(d2, middle, MultiplyAddEstimate(d, c[1], c[0]));

        // From w′ = 2i/√π − 2xw.
        return (b, MultiplyAddEstimate(Create(-2 * x * x), b + Create(InverseRootPi / 2, 0), b));
    }

    // b = −(1/2√π) Σ (2n − 1)!! yⁿ, with y = 1/(2x²). The second lane holds the series of the slope.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (Vector128<double>, Vector128<double>) Far(double x)
    {
        var y = Create(0.5 / (x * x));
        var sum = MultiplyAddEstimate(y, Create(135135.0, 945945), Create(10395.0, 62370));
        sum = MultiplyAddEstimate(y, sum, Create(945.0, 4725));
        sum = MultiplyAddEstimate(y, sum, Create(105.0, 420));
        sum = MultiplyAddEstimate(y, sum, Create(15.0, 45));
        sum = MultiplyAddEstimate(y, sum, Create(3.0, 6));
        sum = MultiplyAddEstimate(y, sum, Create(1.0, 1));
        sum = MultiplyAddEstimate(y, sum, Create(1.0, 0)) * Create(-InverseRootPi / 2, InverseRootPi);
        return (CreateScalar(sum[0]), CreateScalar(sum[1]));
    }

    // The same differential equation gives (n + 1)cₙ₊₁ = −2(xcₙ + cₙ₋₁).
    private static Complex[] Expand()
    {
        var taylor = new Complex[(AsymptoticFrom * NodesPerUnit + 1) * (Order + 1)];
        for (int node = 0; node <= AsymptoticFrom * NodesPerUnit; node++)
        {
            double x = (double)node / NodesPerUnit;
            var c = taylor.AsSpan(node * (Order + 1));
            c[0] = new Complex(node == 0 ? 0 : -Faddeeva.W(x).Imaginary, Math.Exp(-x * x)) / 2;
            c[1] = -InverseRootPi - 2 * x * c[0];
            for (int n = 1; n < Order; n++)
            {
                c[n + 1] = -2 * (x * c[n] + c[n - 1]) / (n + 1);
            }
        }

        return taylor;
    }
}
