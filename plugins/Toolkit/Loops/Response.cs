using System.Numerics;
using PluginSpectra.Toolkit.Numerics;
using static PluginSpectra.Toolkit.Numerics.Spans;

namespace PluginSpectra.Toolkit.Loops;

/// <summary>A retarded function on the frequencies of a lattice.</summary>
internal sealed class Response(int count) : SplitComplex(count)
{
    /// <summary>Becomes G = −1/D.</summary>
    public void SetPropagator(Response d)
    {
        Span<Vector<double>> re = Vectors(Re), im = Vectors(Im), dRe = Vectors(d.Re), dIm = Vectors(d.Im);
        for (int i = 0; i < re.Length; i++)
        {
            var scale = Vector<double>.One / (dRe[i] * dRe[i] + dIm[i] * dIm[i]);
            (re[i], im[i]) = (-dRe[i] * scale, dIm[i] * scale);
        }
    }

    /// <summary>
    /// Whether G = −1/D has no pole in the upper half-plane, where this is D. By the argument principle, as ω runs
    /// from 0 to where D ≈ ω², D must turn from the negative real axis to the positive one, passing above the origin.
    /// </summary>
    public bool IsCausalInverse()
    {
        int crossings = 0;
        for (int n = 1; n < Re.Length; n++)
        {
            if (Re[n - 1] < 0 != Re[n] < 0)
            {
                crossings += Im[n - 1] * Re[n] > Re[n - 1] * Im[n] ? 1 : -1;
            }
        }

        return Re[0] < 0 && Re[^1] > 0 && crossings == 1;
    }
}
