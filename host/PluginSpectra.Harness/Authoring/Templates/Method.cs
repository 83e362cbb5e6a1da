using PluginSpectra.Contracts;
using PluginSpectra.Toolkit;

namespace MyPlugins;

/// <summary>The Hartree approximation: one Breit–Wigner line, whose mass solves m² = ω₀² + (λ/2)⟨x²⟩.</summary>
public sealed class Method : IMethod
{
    public string Name => "PLUGIN_NAME";

    public string Description => "The Hartree approximation.";

    public IReadOnlyList<OptionDefinition> Options =>
    [
        OptionDefinition.Choice("statistics", ["quantum", "classical"], "Which fluctuations enter the gap equation."),
    ];

    // To print while you debug, use Console.Error.
    // In a long loop, call request.Cancellation.ThrowIfCancellationRequested().
    public Spectrum Compute(SpectrumRequest request)
    {
        Oscillator oscillator = request.Oscillator;
        double massSquared = request.Options.Choice("statistics") == "quantum"
            ? Hartree.MassSquared(oscillator)
            : Hartree.ClassicalMassSquared(oscillator);
        if (massSquared <= 0)
        {
            throw new DeclinedException("without fluctuations, this potential gives no positive mass.");
        }

        return new Spectrum(request.Grid.Select(omega => BreitWigner.Rho(omega, massSquared, oscillator.Gamma)))
        {
            Diagnostics = new Dictionary<string, double> { ["mass-squared"] = massSquared },
        };
    }
}
