using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static System.Runtime.CompilerServices.MethodImplOptions;
using static PluginSpectra.Toolkit.Numerics.Kernels;

namespace PluginSpectra.Toolkit.Numerics;

/// <summary>One complex number in each lane of the hardware's vector.</summary>
[method: MethodImpl(AggressiveInlining)]
internal readonly struct ComplexVector(Vector<double> re, Vector<double> im) : IComplexVector<ComplexVector>
{
    public readonly Vector<double> Re = re;
    public readonly Vector<double> Im = im;

    public static int Parts => Lanes.Vectors / 2;

    [MethodImpl(AggressiveInlining)]
    public static ComplexVector operator +(ComplexVector a, ComplexVector b) => new(a.Re + b.Re, a.Im + b.Im);

    [MethodImpl(AggressiveInlining)]
    public static ComplexVector operator -(ComplexVector a, ComplexVector b) => new(a.Re - b.Re, a.Im - b.Im);

    [MethodImpl(AggressiveInlining)]
    public static ComplexVector operator *(ComplexVector a, ComplexVector b) =>
        new(MultiplyAdd(a.Re, b.Re, -(a.Im * b.Im)), MultiplyAdd(a.Im, b.Re, a.Re * b.Im));

    [MethodImpl(AggressiveInlining)]
    public static ComplexVector operator *(double factor, ComplexVector a) => new(factor * a.Re, factor * a.Im);

    [MethodImpl(AggressiveInlining)]
    public static ComplexVector Create(Complex z) => new(Vector.Create(z.Real), Vector.Create(z.Imaginary));

    [MethodImpl(AggressiveInlining)]
    public static ComplexVector Load(ref Lanes source, int part) =>
        new(Part(ref source, part), Part(ref source, Parts + part));

    [MethodImpl(AggressiveInlining)]
    public void Store(ref Lanes target, int part)
    {
        Part(ref target, part) = Re;
        Part(ref target, Parts + part) = Im;
    }

    [MethodImpl(AggressiveInlining)]
    public ComplexVector MinusI(ComplexVector b) => new(Re + b.Im, Im - b.Re);

    [MethodImpl(AggressiveInlining)]
    public ComplexVector PlusI(ComplexVector b) => new(Re - b.Im, Im + b.Re);

    [MethodImpl(AggressiveInlining)]
    public void AddSquares(ComplexVector other, ref Vector512<double> sum, int part) =>
        Part(ref sum, part) +=
            MultiplyAdd(Re, Re, other.Re * other.Re) + MultiplyAdd(Im, Im, other.Im * other.Im);

    [MethodImpl(AggressiveInlining)]
    private static ref Vector<double> Part<T>(ref T whole, int index) =>
        ref Unsafe.Add(ref Unsafe.As<T, Vector<double>>(ref whole), index);
}
