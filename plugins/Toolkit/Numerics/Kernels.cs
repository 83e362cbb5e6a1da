using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;

namespace PluginSpectra.Toolkit.Numerics;

/// <summary>Vector kernels for spans of any length.</summary>
/// <remarks>
/// TensorPrimitives is about twice as fast on 1024 numbers, but slow until the runtime has optimized it. With it, a
/// first job takes longer, and later ones are no faster: see docs/methods/numerics.md.
/// </remarks>
internal static class Kernels
{
    /// <summary>
    /// Hot loops skip tiered compilation, since a whole solve can end before the first tier does. They cannot be
    /// precompiled.
    /// </summary>
    public const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization;

    private static int Width => Vector<double>.Count;

    [MethodImpl(Hot)]
    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        b = b[..a.Length];
        Vector<double> first = default, second = default;
        int i = 0;
        for (; i + 2 * Width <= a.Length; i += 2 * Width)
        {
            first = Vector.MultiplyAddEstimate(Load(a, i), Load(b, i), first);
            second = Vector.MultiplyAddEstimate(Load(a, i + Width), Load(b, i + Width), second);
        }

        if (i + Width <= a.Length)
        {
            first = Vector.MultiplyAddEstimate(Load(a, i), Load(b, i), first);
            i += Width;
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
        for (; i + Width <= y.Length; i += Width)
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
        for (; i + Width <= y.Length; i += Width)
        {
            Store(y, i, factor * Load(y, i));
        }

        for (; i < y.Length; i++)
        {
            y[i] *= factor;
        }
    }

    /// <summary>
    /// a·b + c, fused where the hardware can. Unlike .NET's MultiplyAddEstimate, it stays fast in precompiled code.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> MultiplyAdd(Vector<double> a, Vector<double> b, Vector<double> c) =>
        Fma.IsSupported || AdvSimd.Arm64.IsSupported ? Vector.FusedMultiplyAdd(a, b, c) : a * b + c;

    /// <summary>Unchecked: the caller has made sure that a whole vector fits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Load(ReadOnlySpan<double> source, int index) =>
        Vector.LoadUnsafe(ref MemoryMarshal.GetReference(source), (nuint)index);

    /// <summary>Unchecked: the caller has made sure that a whole vector fits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Store(Span<double> target, int index, Vector<double> value) =>
        value.StoreUnsafe(ref MemoryMarshal.GetReference(target), (nuint)index);
}
