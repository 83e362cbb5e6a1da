using PluginSpectra.Contracts;
using PluginSpectra.Toolkit.Loops;

namespace PluginSpectra.Toolkit;

/// <summary>What dresses the propagator G = −1/(ω² + iγω − m² + Σ(ω)).</summary>
/// <param name="massSquared">m², which holds ω₀² and every term that is local in time.</param>
/// <param name="sigma">Σ(t), whose transform is Σ(ω).</param>
public sealed class SelfEnergy(double massSquared, TimeFunction sigma)
{
    internal double MassSquared => massSquared;

    internal TimeFunction Sigma => sigma;

    internal DressedPropagator Dress(double gamma) => double.IsFinite(massSquared + sigma.Kink.Slope)
        ? new(gamma, massSquared, sigma.Lattice.TimeStep, sigma.Samples, sigma.Kink)
        : throw Overflow();

    internal static DeclinedException Overflow() => new("the loops overflow; lower lambda or the temperature.");
}
