using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace PluginSpectra.Toolkit.Numerics;

/// <summary>
/// One number for each of 16 independent signals. The two halves pass through one Fourier transform as its real and
/// imaginary parts.
/// </summary>
[method: MethodImpl(AggressiveInlining)]
internal readonly struct Lanes(Vector512<double> re, Vector512<double> im)
{
    public const int Count = 16;

    public readonly Vector512<double> Re = re;
    public readonly Vector512<double> Im = im;

    /// <summary>How many of the hardware's vectors make one of these.</summary>
    public static int Vectors => Count / Vector<double>.Count;

    public double this[int lane] => lane < Count / 2 ? Re[lane] : Im[lane - Count / 2];

    /// <summary>One bit per lane, set where it is negative.</summary>
    public uint Signs => (uint)(Re.ExtractMostSignificantBits() | Im.ExtractMostSignificantBits() << Count / 2);

    [MethodImpl(AggressiveInlining)]
    public static implicit operator Lanes(double value) => new(Vector512.Create(value), Vector512.Create(value));

    [MethodImpl(AggressiveInlining)]
    public static Lanes operator +(Lanes a, Lanes b) => new(a.Re + b.Re, a.Im + b.Im);

    [MethodImpl(AggressiveInlining)]
    public static Lanes operator -(Lanes a, Lanes b) => new(a.Re - b.Re, a.Im - b.Im);

    [MethodImpl(AggressiveInlining)]
    public static Lanes operator *(Lanes a, Lanes b) => new(a.Re * b.Re, a.Im * b.Im);

    /// <summary>a·b + c, fused where the hardware can.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Lanes Fma(Lanes a, Lanes b, Lanes c) =>
        new(Vector512.MultiplyAddEstimate(a.Re, b.Re, c.Re), Vector512.MultiplyAddEstimate(a.Im, b.Im, c.Im));

    /// <summary>
    /// The same numbers in the hardware's own vectors. A long formula must use these: where 512 bits are emulated,
    /// it would outgrow what the compiler inlines, and run ten times slower.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public static Span<Vector<double>> AsVectors(Span<Lanes> lanes) => MemoryMarshal.Cast<Lanes, Vector<double>>(lanes);
}
