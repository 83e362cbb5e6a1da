using System.Numerics;

namespace PluginSpectra.Contracts;

/// <summary>
/// The retarded regulator R_k(ω) in G = −1/(ω² + iγω − m² + Σ + R_k), with R_k(−ω) = R_k(ω)*.
/// It regulates where Re R_k(0) is negative, and it vanishes at k = 0.
/// </summary>
public interface IRegulatorFunction
{
    /// <summary>Fills R_k(ω) and ∂R_k(ω)/∂k at the scale k ≥ 0, for real ω ≥ 0 in increasing order.</summary>
    void Evaluate(double k, ReadOnlySpan<double> omega, Span<Complex> value, Span<Complex> kDerivative);
}
