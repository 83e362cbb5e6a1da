using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using static PluginSpectra.Toolkit.Numerics.Kernels;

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

    /// <summary>target = start + Σ factorsᵢ · termsᵢ, in one pass. The target may be the start.</summary>
    public static void Combine(
        Span<double> target, ReadOnlySpan<double> start, ReadOnlySpan<double> factors, ReadOnlySpan<double[]> terms)
    {
        start = start[..target.Length];
        terms = terms[..factors.Length];
        foreach (double[] term in terms)
        {
            ArgumentOutOfRangeException.ThrowIfLessThan(term.Length, target.Length);
        }

        int width = Vector<double>.Count, i = 0;
        for (; i + 4 * width <= target.Length; i += 4 * width)
        {
            Vector<double> a = Load(start, i), b = Load(start, i + width);
            Vector<double> c = Load(start, i + 2 * width), d = Load(start, i + 3 * width);
            for (int n = 0; n < terms.Length; n++)
            {
                var factor = Vector.Create(factors[n]);
                ref double term = ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(terms[n]), i);
                a = MultiplyAdd(factor, Vector.LoadUnsafe(ref term), a);
                b = MultiplyAdd(factor, Vector.LoadUnsafe(ref term, (nuint)width), b);
                c = MultiplyAdd(factor, Vector.LoadUnsafe(ref term, (nuint)(2 * width)), c);
                d = MultiplyAdd(factor, Vector.LoadUnsafe(ref term, (nuint)(3 * width)), d);
            }

            Store(target, i, a);
            Store(target, i + width, b);
            Store(target, i + 2 * width, c);
            Store(target, i + 3 * width, d);
        }

        for (; i < target.Length; i++)
        {
            double sum = start[i];
            for (int n = 0; n < terms.Length; n++)
            {
                sum += factors[n] * terms[n][i];
            }

            target[i] = sum;
        }
    }

    public static double Sum(Span<double> x)
    {
        Vector<double> sum = default;
        foreach (var value in Vectors(x))
        {
            sum += value;
        }

        return Vector.Sum(sum);
    }

    public static double LargestMagnitude(Span<double> x)
    {
        Vector<double> lanes = default;
        foreach (var value in Vectors(x))
        {
            Vector<double> size = Vector.Abs(value);
            lanes = Vector.ConditionalSelect(Vector.GreaterThan(lanes, size), lanes, size);
        }

        double largest = 0;
        for (int i = 0; i < Vector<double>.Count; i++)
        {
            largest = Math.Max(largest, lanes[i]);
        }

        return largest;
    }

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
