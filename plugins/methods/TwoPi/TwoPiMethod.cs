using PluginSpectra.Contracts;
using PluginSpectra.Toolkit;

namespace PluginSpectra.Methods.TwoPi;

/// <summary>The two-particle irreducible effective action, in which the propagator dresses itself.</summary>
public sealed class TwoPiMethod : IMethod
{
    public string Name => "2pi";

    public string Description => "the 2PI effective action, with self-consistent propagators in the loops";

    public IReadOnlyList<OptionDefinition> Options { get; } =
    [
        OptionDefinition.Choice(
            "truncation",
            ["chain", "large-n", "sunset"],
            "the sunset with one channel's bubbles summed, next-to-leading order in 1/N, or three loops"),
        Keldysh.Tolerance,
    ];

    public Spectrum Compute(SpectrumRequest request)
    {
        var (lambda, bare) = (request.Oscillator.Lambda, request.Oscillator.Omega0Squared);
        if (lambda == 0)
        {
            return new Spectrum(request.Grid.Select(omega => BreitWigner.Rho(omega, bare, request.Oscillator.Gamma)));
        }

        // The vertex K(ω), from the bubble λΠ(ω).
        FrequencyFunction Vertex(FrequencyFunction bubble) => request.Options.Choice("truncation") switch
        {
            "chain" => lambda * bubble / (3 + 3 * bubble),
            "large-n" => lambda * bubble / (9 + 3 * bubble),
            _ => lambda * bubble / 3,
        };

        // Π(t) = Fϱ,  m² = ω₀² + (λ/2)⟨G⟩,  Σ(t) = Fϱ_K + ϱF_K
        return Keldysh.SelfConsistent(request, g =>
        {
            FrequencyFunction k = Vertex(lambda * (g.F * g.Rho).ToFrequency());
            return new SelfEnergy(bare + lambda / 2 * g.Average, g.F * k.Rho + g.Rho * k.F);
        });
    }
}
