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
        if (x < AsymptoticFrom)
        {
            var (b, xSlope) = Near(Taylor, x);
            return (new Complex(b[0], b[1]), new Complex(xSlope[0], xSlope[1]));
        }

        var (far, farSlope) = Far(new Vector<double>(x));
        return (far[0], farSlope[0]);
    }

    /// <summary>R = k²(b − α′) and ∂R/∂k = k(2b − xb′ − 2α′), at x = ω/k.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Evaluate(
        double k, double alphaPrime, ReadOnlySpan<double> omega, Span<Complex> value, Span<Complex> kDerivative)
    {
        var values = MemoryMarshal.Cast<Complex, Vector128<double>>(value[..omega.Length]);
        var rates = MemoryMarshal.Cast<Complex, Vector128<double>>(kDerivative[..omega.Length]);
        ReadOnlySpan<Complex> taylor = Taylor;
        Vector128<double> shift = Create(alphaPrime, 0), scale = Create(k), square = scale * scale;
        double inverseK = k == 0 ? 0 : 1 / k;
        for (int i = 0; i < omega.Length;)
        {
            double x = omega[i] * inverseK;
            if (x < AsymptoticFrom)
            {
                var (b, xSlope) = Near(taylor, x);
                b -= shift;
                (values[i], rates[i]) = (square * b, scale * (b + b - xSlope));
                i++;
                continue;
            }

            bool fits = i + Vector<double>.Count <= omega.Length;
            Vector<double> run = fits ? new Vector<double>(omega[i..]) * inverseK : default;
            int count = Vector.GreaterThanOrEqualAll(run, new(AsymptoticFrom)) ? Vector<double>.Count : 1;
            var (far, farSlope) = Far(count > 1 ? run : new(x));
            far -= new Vector<double>(alphaPrime);
            Vector<double> r = k * k * far, rate = k * (far + far - farSlope);
            for (int lane = 0; lane < count; lane++, i++)
            {
                (values[i], rates[i]) = (CreateScalar(r[lane]), CreateScalar(rate[lane]));
            }
        }
    }

    // Each vector holds a real and an imaginary part.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (Vector128<double>, Vector128<double>) Near(ReadOnlySpan<Complex> taylor, double x)
    {
        int node = double.ConvertToIntegerNative<int>(x * NodesPerUnit + 0.5);
        var c = MemoryMarshal.Cast<Complex, Vector128<double>>(taylor.Slice(node * (Order + 1), Order + 1));
        var d = Create(x - (double)node / NodesPerUnit);
        var d2 = d * d;
        var high = MultiplyAddEstimate(d2, c[6], MultiplyAddEstimate(d, c[5], c[4]));
        var middle = MultiplyAddEstimate(d2, high, MultiplyAddEstimate(d, c[3], c[2]));
        var b = x * MultiplyAddEstimate(d2, middle, MultiplyAddEstimate(d, c[1], c[0]));

        // From w′ = 2i/√π − 2xw.
        return (b, MultiplyAddEstimate(Create(-2 * x * x), b + Create(InverseRootPi / 2, 0), b));
    }

    // b = −(1/2√π) Σ (2n − 1)!! yⁿ, with y = 1/(2x²). Both are real.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (Vector<double>, Vector<double>) Far(Vector<double> x)
    {
        Vector<double> y = new Vector<double>(0.5) / (x * x), y4 = y * y * (y * y);
        var series = Cubic(y, 1, 1, 3, 15) + y4 * Cubic(y, 105, 945, 10395, 135135);
        var slope = Cubic(y, 0, 1, 6, 45) + y4 * Cubic(y, 420, 4725, 62370, 945945);
        return (-InverseRootPi / 2 * series, InverseRootPi * slope);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Cubic(Vector<double> y, double c0, double c1, double c2, double c3)
    {
        var high = Vector.MultiplyAddEstimate(y, new Vector<double>(c3), new(c2));
        return Vector.MultiplyAddEstimate(y * y, high, Vector.MultiplyAddEstimate(y, new Vector<double>(c1), new(c0)));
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
