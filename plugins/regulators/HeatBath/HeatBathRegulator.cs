using System.Numerics;
using PluginSpectra.Contracts;

namespace PluginSpectra.Regulators.HeatBath;

/// <summary>
/// The bath J = kω exp(−ω²/k²) with a counterterm. With x = ω/k and the Dawson function F,
/// R = k²((1/2 − xF(x))/√π + (i/2)x exp(−x²) − α), where α = 1/√(4π) + α′.
/// </summary>
public sealed class HeatBathRegulator : IRegulator
{
    private const string AlphaPrime = "alpha-prime";

    public string Name => "hb-cs";

    public string Description => "heat bath with a Gaussian cutoff and a Callan–Symanzik counterterm";

    public IReadOnlyList<OptionDefinition> Options { get; } =
    [
        OptionDefinition.Number(
            AlphaPrime,
            0.25,
            "the regulating mass² in units of k², α′ = α − 1/√(4π); it regulates when positive"),
    ];

    public IRegulatorFunction Create(OptionValues options) => new HeatBathFunction(options.Number(AlphaPrime));

    private sealed class HeatBathFunction(double alphaPrime) : IAnalyticRegulatorFunction
    {
        public Complex ValueAt(double k, Complex omega) =>
            k == 0 ? Complex.Zero : new Complex(0, k / 2) * omega * Faddeeva.W(omega / k) - alphaPrime * k * k;

        public void Evaluate(double k, ReadOnlySpan<double> omega, Span<Complex> value, Span<Complex> kDerivative) =>
            GaussianBath.Evaluate(k, alphaPrime, omega, value, kDerivative);
    }
}
