using PluginSpectra.Contracts;
using PluginSpectra.Toolkit;

namespace MyPlugins;

/// <summary>
/// A regulator given by its bath alone. The toolkit derives the causal R_k(ω), its k-derivative and the counterterm.
/// </summary>
public sealed class Regulator : IRegulator
{
    public string Name => "PLUGIN_NAME";

    public string Description => "A heat bath with a Gaussian cutoff, and a Callan–Symanzik mass.";

    public IReadOnlyList<OptionDefinition> Options =>
    [
        OptionDefinition.Number("alpha-prime", 0.25, "The regulating mass squared, in units of k²."),
    ];

    public IRegulatorFunction Create(OptionValues options) =>
        new BathRegulator(SpectralDensity, options.Number("alpha-prime"));

    // J_k(ω) = 2 Im R_k(ω) ≥ 0, for ω ≥ 0. This bath is that of hb-cs, so the two agree until you change it.
    private static double SpectralDensity(double k, double omega) => k * omega * Math.Exp(-omega * omega / (k * k));
}
