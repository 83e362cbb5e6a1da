using System.Numerics;
using static PluginSpectra.Toolkit.Numerics.Spans;

namespace PluginSpectra.Toolkit.Numerics;

/// <summary>A complex array with its two parts apart, for the sake of SIMD.</summary>
internal class SplitComplex(int count)
{
    public double[] Re { get; } = new double[count];

    public double[] Im { get; } = new double[count];

    public Complex this[int n]
    {
        get => new(Re[n], Im[n]);
        set => (Re[n], Im[n]) = (value.Real, value.Imaginary);
    }

    /// <summary>Becomes ab. Either factor may be this.</summary>
    public void SetProduct(SplitComplex a, SplitComplex b)
    {
        Span<Vector<double>> re = Vectors(Re), im = Vectors(Im);
        Span<Vector<double>> aRe = Vectors(a.Re), aIm = Vectors(a.Im), bRe = Vectors(b.Re), bIm = Vectors(b.Im);
        for (int i = 0; i < re.Length; i++)
        {
            (re[i], im[i]) = (aRe[i] * bRe[i] - aIm[i] * bIm[i], aRe[i] * bIm[i] + aIm[i] * bRe[i]);
        }
    }
}
