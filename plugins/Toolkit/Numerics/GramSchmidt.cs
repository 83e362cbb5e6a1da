using System.Runtime.CompilerServices;

namespace PluginSpectra.Toolkit.Numerics;

/// <summary>Modified Gram–Schmidt, repeated where most of the vector cancels.</summary>
internal static class GramSchmidt
{
    // Round margins: a remainder this small is rounding, and a pass that halves the vector is repeated.
    private const double Rounding = 1e-14, RepeatBelow = 0.5;

    /// <summary>
    /// Adds the overlaps to the given ones, and returns the length of
    /// what was left, or zero where that was only rounding.
    /// </summary>
    [MethodImpl(Kernels.Hot)]
    public static double Orthonormalize(Span<double> vector, List<double[]> basis, Span<double> overlaps)
    {
        double original = Kernels.Norm(vector), length = original, before;
        do
        {
            for (int i = 0; i < basis.Count; i++)
            {
                double overlap = Kernels.Dot(basis[i], vector);
                Kernels.AddScaled(vector, -overlap, basis[i]);
                overlaps[i] += overlap;
            }

            (before, length) = (length, Kernels.Norm(vector));
            if (!(length > Rounding * original))
            {
                return 0;
            }
        }
        while (length < RepeatBelow * before);

        Kernels.Scale(vector, 1 / length);
        return length;
    }
}
