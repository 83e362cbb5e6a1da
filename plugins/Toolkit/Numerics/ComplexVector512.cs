using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static System.Runtime.CompilerServices.MethodImplOptions;
using static System.Runtime.Intrinsics.Vector512;

namespace PluginSpectra.Toolkit.Numerics;

/// <summary>A whole <see cref="Lanes"/>, for AVX-512, where .NET's own vector still has only 256 bits.</summary>
[method: MethodImpl(AggressiveInlining)]
internal readonly struct ComplexVector512(Vector512<double> re, Vector512<double> im) : IComplexVector<ComplexVector512>
{
    public readonly Vector512<double> Re = re;
    public readonly Vector512<double> Im = im;

    public static int Parts => 1;

    [MethodImpl(AggressiveInlining)]
    public static ComplexVector512 operator +(ComplexVector512 a, ComplexVector512 b) => new(a.Re + b.Re, a.Im + b.Im);

    [MethodImpl(AggressiveInlining)]
    public static ComplexVector512 operator -(ComplexVector512 a, ComplexVector512 b) => new(a.Re - b.Re, a.Im - b.Im);

    [MethodImpl(AggressiveInlining)]
    public static ComplexVector512 operator *(ComplexVector512 a, ComplexVector512 b) =>
        new(MultiplyAddEstimate(a.Re, b.Re, -(a.Im * b.Im)), MultiplyAddEstimate(a.Im, b.Re, a.Re * b.Im));

    [MethodImpl(AggressiveInlining)]
    public static ComplexVector512 operator *(double factor, ComplexVector512 a) => new(factor * a.Re, factor * a.Im);

    [MethodImpl(AggressiveInlining)]
    public static ComplexVector512 Create(Complex z) => new(Vector512.Create(z.Real), Vector512.Create(z.Imaginary));

    [MethodImpl(AggressiveInlining)]
    public static ComplexVector512 Load(ref Lanes source, int part) => new(source.Re, source.Im);

    [MethodImpl(AggressiveInlining)]
    public void Store(ref Lanes target, int part) => target = new(Re, Im);

    [MethodImpl(AggressiveInlining)]
    public ComplexVector512 MinusI(ComplexVector512 b) => new(Re + b.Im, Im - b.Re);

    [MethodImpl(AggressiveInlining)]
    public ComplexVector512 PlusI(ComplexVector512 b) => new(Re - b.Im, Im + b.Re);

    [MethodImpl(AggressiveInlining)]
    public void AddSquares(ComplexVector512 other, ref Vector512<double> sum, int part) =>
        sum +=
            MultiplyAddEstimate(Re, Re, other.Re * other.Re) + MultiplyAddEstimate(Im, Im, other.Im * other.Im);
}
