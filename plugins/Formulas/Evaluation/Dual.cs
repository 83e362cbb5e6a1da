using System.Runtime.CompilerServices;

namespace PluginSpectra.Formulas.Evaluation;

/// <summary>A value and its exact derivative: forward automatic differentiation.</summary>
internal readonly record struct Dual(Complex Value, Complex Slope)
{
    // Between these, |z|² neither overflows nor loses digits.
    private const double SmallestNorm = 1e-290, LargestNorm = 1e290;

    public bool IsFinite => Complex.IsFinite(Value) && Complex.IsFinite(Slope);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Dual operator +(in Dual a, in Dual b) => new(a.Value + b.Value, a.Slope + b.Slope);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Dual operator -(in Dual a, in Dual b) => new(a.Value - b.Value, a.Slope - b.Slope);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Dual operator *(in Dual a, in Dual b) =>
        new(Times(a.Value, b.Value), Times(a.Slope, b.Value) + Times(a.Value, b.Slope));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Dual operator /(in Dual a, in Dual b)
    {
        Complex inverse = Inverse(b.Value), quotient = Times(a.Value, inverse);
        return new(quotient, Times(a.Slope - Times(quotient, b.Slope), inverse));
    }

    /// <summary>The chain rule, given f and f′ here. What does not move has no slope, even if f′ = ∞.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Dual Through(in Dual f) => new(f.Value, Slope == Complex.Zero ? Complex.Zero : Times(f.Slope, Slope));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Complex Times(Complex a, Complex b) =>
        new(a.Real * b.Real - a.Imaginary * b.Imaginary, a.Real * b.Imaginary + a.Imaginary * b.Real);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Complex Inverse(Complex z)
    {
        double norm = z.Real * z.Real + z.Imaginary * z.Imaginary, scale = 1 / norm;
        return norm is > SmallestNorm and < LargestNorm ? new(scale * z.Real, -scale * z.Imaginary) : 1 / z;
    }
}
