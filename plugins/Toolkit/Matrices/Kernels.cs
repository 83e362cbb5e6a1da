using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace PluginSpectra.Toolkit.Matrices;

/// <summary>The inner loops of the matrix methods.</summary>
internal static class Kernels
{
    /// <summary>Hot loops skip tiered compilation, since a whole solve can end before the first tier does.</summary>
    public const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization;

    private static int Lanes => Vector<double>.Count;

    [MethodImpl(Hot)]
    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        b = b[..a.Length];
        Vector<double> first = default, second = default;
        int i = 0;
        for (; i + 2 * Lanes <= a.Length; i += 2 * Lanes)
        {
            first = Vector.MultiplyAddEstimate(Load(a, i), Load(b, i), first);
            second = Vector.MultiplyAddEstimate(Load(a, i + Lanes), Load(b, i + Lanes), second);
        }

        if (i + Lanes <= a.Length)
        {
            first = Vector.MultiplyAddEstimate(Load(a, i), Load(b, i), first);
            i += Lanes;
        }

        double sum = Vector.Sum(first + second);
        for (; i < a.Length; i++)
        {
            sum += a[i] * b[i];
        }

        return sum;
    }

    public static double Norm(ReadOnlySpan<double> a) => Math.Sqrt(Dot(a, a));

    /// <summary>y += factor·x.</summary>
    [MethodImpl(Hot)]
    public static void AddScaled(Span<double> y, double factor, ReadOnlySpan<double> x)
    {
        x = x[..y.Length];
        var wide = new Vector<double>(factor);
        int i = 0;
        for (; i + Lanes <= y.Length; i += Lanes)
        {
            Store(y, i, Vector.MultiplyAddEstimate(wide, Load(x, i), Load(y, i)));
        }

        for (; i < y.Length; i++)
        {
            y[i] += factor * x[i];
        }
    }

    [MethodImpl(Hot)]
    public static void Scale(Span<double> y, double factor)
    {
        int i = 0;
        for (; i + Lanes <= y.Length; i += Lanes)
        {
            Store(y, i, factor * Load(y, i));
        }

        for (; i < y.Length; i++)
        {
            y[i] *= factor;
        }
    }

    /// <summary>
    /// Gram–Schmidt, repeated where most of the vector cancels. Adds the overlaps to the given ones, and returns the length of
    /// what was left, or zero where that was only rounding.
    /// </summary>
    [MethodImpl(Hot)]
    public static double Orthonormalize(Span<double> vector, List<double[]> basis, Span<double> overlaps)
    {
        double original = Norm(vector), length = original, before;
        do
        {
            for (int i = 0; i < basis.Count; i++)
            {
                double overlap = Dot(basis[i], vector);
                AddScaled(vector, -overlap, basis[i]);
                overlaps[i] += overlap;
            }

            (before, length) = (length, Norm(vector));
            if (!(length > 1e-14 * original))
            {
                return 0;
            }
        }
        while (length < 0.5 * before);

        Scale(vector, 1 / length);
        return length;
    }

    /// <summary>Unchecked: the caller has made sure that a whole vector fits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Load(ReadOnlySpan<double> source, int index) => Vector.LoadUnsafe(ref MemoryMarshal.GetReference(source), (nuint)index);

    /// <summary>Unchecked: the caller has made sure that a whole vector fits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Store(Span<double> target, int index, Vector<double> value) => value.StoreUnsafe(ref MemoryMarshal.GetReference(target), (nuint)index);
}
