using System.Numerics;
using PluginSpectra.Contracts;
using PluginSpectra.Toolkit.Regulators;

namespace PluginSpectra.Toolkit;

/// <summary>
/// The causal regulator of a heat bath, from its spectral density alone:
/// R_k(ω) = (1/π) ∫₀^∞ J_k(ν) ω²/(ν(ν² − (ω + i0)²)) dν − α′k², which is R_bath(ω) − R_bath(0) − α′k².
/// </summary>
/// <remarks>
/// A smooth J is followed to about 1e-7. A J with a jump, a kink or a very narrow peak is first smoothed over 3% in ω,
/// since ∂R/∂k would otherwise be singular. The result is still the causal regulator of a bath.
/// </remarks>
public sealed class BathRegulator : IRegulatorFunction
{
    private readonly Bath bath;
    private readonly double alphaPrime;
    private readonly HilbertTransform hilbert = new();
    private BathTable? table;

    /// <param name="spectralDensity">
    /// J_k(ω) = 2 Im R, as a function of k > 0 and ω > 0. It must not be negative, and ∫J/ω dω must converge.
    /// </param>
    /// <param name="alphaPrime">The regulating mass² in units of k². It regulates when positive.</param>
    public BathRegulator(Func<double, double, double> spectralDensity, double alphaPrime)
    {
        ArgumentNullException.ThrowIfNull(spectralDensity);
        bath = new Bath(spectralDensity);
        this.alphaPrime = double.IsFinite(alphaPrime)
            ? alphaPrime
            : throw new ArgumentException("alpha-prime must be finite.", nameof(alphaPrime));
    }

    /// <summary>A promise that J/k² depends only on ω/k, which spares the test of that at every k.</summary>
    internal bool HasNoOtherScale { get; init; }

    /// <inheritdoc/>
    /// <exception cref="InvalidOperationException">
    /// At this k, J is negative, not finite or noisy, or its mass shift diverges.
    /// </exception>
    public void Evaluate(double k, ReadOnlySpan<double> omega, Span<Complex> value, Span<Complex> kDerivative)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(k);
        if (k == 0)
        {
            value[..omega.Length].Clear();
            kDerivative[..omega.Length].Clear();
            return;
        }

        if (table is null || !(HasNoOtherScale || table.Serves(bath, k)))
        {
            table = new BathTable(BathSamples.Take(bath, k), hilbert);
        }

        table.Evaluate(k, alphaPrime, omega, value, kDerivative);
    }
}
