using System.Numerics;

namespace PluginSpectra.Toolkit.Matrices;

/// <summary>
/// A propagator G(ω) = c·(−iω − L)⁻¹b, with L, b and c real. A complex state is its real part and then its imaginary
/// part, each of whole <see cref="Panels"/>.
/// </summary>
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

    /// <summary>The signs J of time reversal, if JL is symmetric and Jc = c. Otherwise null.</summary>
    double[]? Reversal { get; }

    /// <summary>change = L·state.</summary>
    void Apply(Span<double> state, Span<double> change);

    /// <summary>
    /// Replaces a state by about (shift − L)⁻¹·state. Calls in a row with the same shift share their factorization.
    /// </summary>
    void Resolve(Complex shift, Span<double> state);
}
