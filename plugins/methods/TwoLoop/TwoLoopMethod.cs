using PluginSpectra.Contracts;
using PluginSpectra.Toolkit;

namespace PluginSpectra.Methods.TwoLoop;

/// <summary>The self-energy to second order in λ, with damped free propagators in the loops.</summary>
public sealed class TwoLoopMethod : IMethod
{
    public string Name => "two-loop";

    public string Description => "perturbation theory for the self-energy, to second order in lambda";

    public IReadOnlyList<OptionDefinition> Options { get; } = [Keldysh.Tolerance];

    public Spectrum Compute(SpectrumRequest request)
    {
        var (lambda, bare) = (request.Oscillator.Lambda, request.Oscillator.Omega0Squared);
        if (bare <= 0)
        {
            throw new DeclinedException(
                "perturbation theory needs a stable free oscillator, so omega0-squared must be positive; "
                + "use exact or heom for this well.");
        }

        if (lambda == 0)
        {
            return new Spectrum(request.Grid.Select(omega => BreitWigner.Rho(omega, bare, request.Oscillator.Gamma)));
        }

        // m² = ω₀² + (λ/2)⟨G₀⟩ − (λ²/4)⟨G₀⟩⟨G₀²⟩,  Σ(t) = (λ²/2)(F²ϱ − ϱ³/12)
        return Keldysh.Perturbative(request, bare, g =>
        {
            double tadpole = lambda / 2 * g.Average;
            TimeFunction sunset = lambda * lambda / 2 * (g.F * g.F - g.Rho * g.Rho / 12) * g.Rho;
            return new SelfEnergy(bare + tadpole * (1 - lambda / 2 * (g * g).Average), sunset);
        });
    }
}
