using System.Numerics;
using System.Runtime.CompilerServices;

namespace PluginSpectra.Toolkit.Numerics;

/// <summary>ln x in every lane, for positive normal numbers.</summary>
/// <remarks>With .NET's Vector.Log, the flow of a bath took three times as long on 128-bit vectors.</remarks>
internal static class Logarithm
{
    private const int MantissaBits = 52, Bias = 1023;

    // The bits of √½, and of 2⁵², whose lowest bits count whole numbers.
    private const long RootHalf = 0x3FE6A09E667F3BCD, Counter = (long)(Bias + MantissaBits) << MantissaBits;

    private static ReadOnlySpan<double> Series =>
        [1 / 19.0, 1 / 17.0, 1 / 15.0, 1 / 13.0, 1 / 11.0, 1 / 9.0, 1 / 7.0, 1 / 5.0, 1 / 3.0, 1];

    /// <summary>x = 2ᵉm with m within a factor √2 of 1, and ln m = 2 artanh t with t = (m − 1)/(m + 1).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Of(Vector<double> x)
    {
        Vector<long> bits = x.As<double, long>(), one = Vector<double>.One.As<double, long>();
        Vector<long> biased = (bits + one - Vector.Create(RootHalf)) >>> MantissaBits;
        var m = (bits + one - (biased << MantissaBits)).As<long, double>();
        var e = (biased | Vector.Create(Counter)).As<long, double>() - Vector.Create(Counter + Bias).As<long, double>();

        // |t| < 0.172, so the series is at rounding after t¹⁹.
        Vector<double> t = (m - Vector<double>.One) / (m + Vector<double>.One), square = t * t, sum = default;
        foreach (double coefficient in Series)
        {
            sum = Kernels.MultiplyAdd(sum, square, Vector.Create(coefficient));
        }

        return Math.Log(2) * e + 2 * t * sum;
    }
}
