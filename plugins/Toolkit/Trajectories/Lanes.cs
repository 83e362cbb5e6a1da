using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace PluginSpectra.Toolkit.Trajectories;

/// <summary>
/// One number for each of 16 trajectories, on any hardware. The two halves hide each other's latency in a time step,
/// and pass through one Fourier transform as its real and imaginary parts.
/// </summary>
[method: MethodImpl(AggressiveInlining)]
internal readonly struct Lanes(Vector512<double> re, Vector512<double> im)
{
    public const int Count = 16;

    public readonly Vector512<double> Re = re;
    public readonly Vector512<double> Im = im;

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

    [MethodImpl(AggressiveInlining)]
    public static Lanes operator /(Lanes a, Lanes b) => new(a.Re / b.Re, a.Im / b.Im);

    /// <summary>a·b + c, fused where the hardware can.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Lanes Fma(Lanes a, Lanes b, Lanes c) =>
        new(Vector512.MultiplyAddEstimate(a.Re, b.Re, c.Re), Vector512.MultiplyAddEstimate(a.Im, b.Im, c.Im));

    [MethodImpl(AggressiveInlining)]
    public static Lanes Sqrt(Lanes a) => new(Vector512.Sqrt(a.Re), Vector512.Sqrt(a.Im));

    /// <summary>False for NaN as well.</summary>
    [MethodImpl(AggressiveInlining)]
    public bool AllPositive() => Vector512.GreaterThanAll(Re, Vector512<double>.Zero) && Vector512.GreaterThanAll(Im, Vector512<double>.Zero);
}
