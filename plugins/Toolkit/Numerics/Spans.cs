using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace PluginSpectra.Toolkit.Numerics;

/// <summary>SIMD views and sums of spans whose length is a multiple of <see cref="Block"/>.</summary>
/// <remarks>
/// TensorPrimitives sums three times as fast, but with it a whole flow is no faster, and the first one 15% slower.
/// </remarks>
internal static class Spans
{
    /// <summary>A whole number of SIMD vectors on every processor.</summary>
    public const int Block = 8;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Span<Vector<double>> Vectors(Span<double> x) => MemoryMarshal.Cast<double, Vector<double>>(x);

    [MethodImpl(Kernels.Hot)]
    public static double Sum(Span<double> x)
    {
        Vector<double> sum = default;
        foreach (var value in Vectors(x))
        {
            sum += value;
        }

        return Vector.Sum(sum);
    }

    [MethodImpl(Kernels.Hot)]
    public static double LargestMagnitude(Span<double> x)
    {
        Vector<double> lanes = default;
        foreach (var value in Vectors(x))
        {
            lanes = Vector.MaxNative(lanes, Vector.Abs(value));
        }

        double largest = 0;
        for (int i = 0; i < Vector<double>.Count; i++)
        {
            largest = Math.Max(largest, lanes[i]);
        }

        return largest;
    }

    [MethodImpl(Kernels.Hot)]
    public static double SumOfMagnitudes(Span<double> x)
    {
        Vector<double> sum = default;
        foreach (var value in Vectors(x))
        {
            sum += Vector.Abs(value);
        }

        return Vector.Sum(sum);
    }
}
