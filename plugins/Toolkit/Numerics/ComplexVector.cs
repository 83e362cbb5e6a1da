using System.Numerics;
using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace PluginSpectra.Toolkit.Numerics;

/// <summary>One complex number in each lane of the hardware's vector.</summary>
[method: MethodImpl(AggressiveInlining)]
internal readonly struct ComplexVector(Vector<double> re, Vector<double> im)
{
    public readonly Vector<double> Re = re;
    public readonly Vector<double> Im = im;

    [MethodImpl(AggressiveInlining)]
    public ComplexVector(Complex z)
        : this(Vector.Create(z.Real), Vector.Create(z.Imaginary))
    {
    }

    [MethodImpl(AggressiveInlining)]
    public static ComplexVector operator +(ComplexVector a, ComplexVector b) => new(a.Re + b.Re, a.Im + b.Im);

    [MethodImpl(AggressiveInlining)]
    public static ComplexVector operator -(ComplexVector a, ComplexVector b) => new(a.Re - b.Re, a.Im - b.Im);

    [MethodImpl(AggressiveInlining)]
    public static ComplexVector operator *(ComplexVector a, ComplexVector b) => new(
        Vector.MultiplyAddEstimate(a.Re, b.Re, -(a.Im * b.Im)), Vector.MultiplyAddEstimate(a.Re, b.Im, a.Im * b.Re));
}
