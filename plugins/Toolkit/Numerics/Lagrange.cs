using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace PluginSpectra.Toolkit.Numerics;

/// <summary>Local polynomial interpolation in an evenly spaced table, at a fractional index.</summary>
internal static class Lagrange
{
    public const int Points = 8;

    /// <summary>How many of the points lie below the interval that holds the argument.</summary>
    public const int Before = Points / 2 - 1;

    // One over the product of a node's distances from the others, from the middle pair outwards.
    private const double Inner = 1 / 144.0, Second = -1 / 240.0, Third = 1 / 720.0, Outer = -1 / 5040.0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Complex Interpolate(SplitComplex table, double position)
    {
        var (first, low, high) = Weights(position);
        Vector256<double> lowRe = Vector256.Create(table.Re, first), highRe = Vector256.Create(table.Re, first + 4);
        Vector256<double> lowIm = Vector256.Create(table.Im, first), highIm = Vector256.Create(table.Im, first + 4);
        return new Complex(Vector256.Sum(low * lowRe + high * highRe), Vector256.Sum(low * lowIm + high * highIm));
    }

    /// <summary>
    /// The weights for a vector of fractions of an interval. Those of successive points lie a stride apart.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Weights(Vector<double> fraction, Span<double> weights, int stride)
    {
        Vector<double> x = fraction - Vector.Create(0.5), square = x * x;
        Vector<double> a = square - Vector.Create(0.25), b = square - Vector.Create(2.25);
        Vector<double> c = square - Vector.Create(6.25), d = square - Vector.Create(12.25);
        weights = weights[..((Points - 1) * stride + Vector<double>.Count)];
        StorePair(0, b * (c * d) * Inner, x, weights, stride);
        StorePair(1, a * (c * d) * Second, x, weights, stride);
        StorePair(2, a * b * d * Third, x, weights, stride);
        StorePair(3, a * b * c * Outer, x, weights, stride);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void StorePair(int pair, Vector<double> shared, Vector<double> x, Span<double> weights, int stride)
    {
        var distance = Vector.Create(pair + 0.5);
        Kernels.Store(weights, (Before - pair) * stride, shared * (x - distance));
        Kernels.Store(weights, (Before + 1 + pair) * stride, shared * (-x - distance));
    }

    // The nodes lie in pairs at ±1/2, ±3/2, ±5/2 and ±7/2 about the middle of the interval, and each pair gives one
    // factor.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (int First, Vector256<double> Low, Vector256<double> High) Weights(double position)
    {
        int below = (int)position;
        double x = position - below - 0.5, a = x * x - 0.25, b = x * x - 2.25, c = x * x - 6.25, d = x * x - 12.25;
        double inner = b * (c * d) * Inner, second = a * (c * d) * Second;
        double third = a * b * d * Third, outer = a * b * c * Outer;
        var lowPartners = Vector256.Create(x) - Vector256.Create(3.5, 2.5, 1.5, 0.5);
        var highPartners = Vector256.Create(-x) - Vector256.Create(0.5, 1.5, 2.5, 3.5);
        return (
            below - Before,
            Vector256.Create(outer, third, second, inner) * lowPartners,
            Vector256.Create(inner, second, third, outer) * highPartners);
    }
}
