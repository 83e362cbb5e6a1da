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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Complex Interpolate(SplitComplex table, double position)
    {
        var (first, low, high) = Weights(position);
        Vector256<double> lowRe = Vector256.Create(table.Re, first), highRe = Vector256.Create(table.Re, first + 4);
        Vector256<double> lowIm = Vector256.Create(table.Im, first), highIm = Vector256.Create(table.Im, first + 4);
        return new Complex(Vector256.Sum(low * lowRe + high * highRe), Vector256.Sum(low * lowIm + high * highIm));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<double> Interpolate(ReadOnlySpan<Vector256<double>> table, double position)
    {
        var (first, low, high) = Weights(position);
        var y = table.Slice(first, Points);
        var below = low[0] * y[0] + low[1] * y[1] + low[2] * y[2] + low[3] * y[3];
        var above = high[0] * y[4] + high[1] * y[5] + high[2] * y[6] + high[3] * y[7];
        return below + above;
    }

    // The nodes lie in pairs at ±1/2, ±3/2, ±5/2 and ±7/2 about the middle of the interval, and each pair gives one
    // factor.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (int First, Vector256<double> Low, Vector256<double> High) Weights(double position)
    {
        int below = double.ConvertToIntegerNative<int>(position);
        double x = position - below - 0.5, a = x * x - 0.25, b = x * x - 2.25, c = x * x - 6.25, d = x * x - 12.25;
        double inner = b * (c * d) * (1 / 144.0), second = a * (c * d) * (-1 / 240.0);
        double third = a * b * d * (1 / 720.0), outer = a * b * c * (-1 / 5040.0);
        var lowPartners = Vector256.Create(x) - Vector256.Create(3.5, 2.5, 1.5, 0.5);
        var highPartners = Vector256.Create(-x) - Vector256.Create(0.5, 1.5, 2.5, 3.5);
        return (
            below - Before,
            Vector256.Create(outer, third, second, inner) * lowPartners,
            Vector256.Create(inner, second, third, outer) * highPartners);
    }
}
