using System.Numerics;

namespace PluginSpectra.Toolkit.Matrices;

/// <summary>A propagator G(ω) = c·(−iω − L)⁻¹b, with L, b and c real.</summary>
internal interface ILinearResponse
{
    /// <summary>b, the state just after a kick.</summary>
    double[] Kick { get; }

    /// <summary>c, which reads ⟨x⟩ off a state.</summary>
    double[] Position { get; }

    /// <summary>
    /// ⟨V″⟩. Its root is the scale of the spectrum, and far above that G is the free propagator of this mass.
    /// </summary>
    double MassSquared { get; }

    /// <summary>L·state.</summary>
    double[] Apply(ReadOnlySpan<double> state);

    /// <summary>
    /// About (shift − L)⁻¹·state, for a complex state stored as its real part and then its imaginary part.
    /// Calls in a row with the same shift share their factorization.
    /// </summary>
    double[] Resolve(Complex shift, double[] state);
}
