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
        OptionDefinition.Number("width", 1, "Where the bath is cut off, in units of k.") with { Above = 0 },
    ];

    public IRegulatorFunction Create(OptionValues options)
    {
        // Read each option once, and hand it to the formula. A SPEC sets this one with regulator.width=2.
        double width = options.Number("width");
        return new BathRegulator((k, omega) => SpectralDensity(k, omega, width), options.Number("alpha-prime"));
    }

    // J_k(ω) = 2 Im R_k(ω) ≥ 0, for ω ≥ 0. At width = 1 this is the bath of hb-cs.
    private static double SpectralDensity(double k, double omega, double width)
    {
        double x = omega / (width * k);
        return k * omega * Math.Exp(-x * x);
    }
}
