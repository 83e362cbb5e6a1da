using System.Numerics;
using PluginSpectra.Contracts;

namespace PluginSpectra.Regulators.Drude;

/// <summary>The Drude bath J = kω/(1 + ω²/k²) with a counterterm: R = k²/(2(1 − iω/k)) − αk², α = 1/2 + α′.</summary>
public sealed class DrudeRegulator : IRegulator
{
    private const string AlphaPrime = "alpha-prime";

    public string Name => "drude";

    public string Description => "Drude heat bath with a Callan–Symanzik counterterm";

    public IReadOnlyList<OptionDefinition> Options { get; } =
    [
        OptionDefinition.Number(
            AlphaPrime,
            0.25,
            "the regulating mass² in units of k², α′ = α − 1/2; it regulates when positive"),
    ];

    public IRegulatorFunction Create(OptionValues options) => new DrudeFunction(options.Number(AlphaPrime));

    // With z = iω/(k − iω), R = k²(z/2 − α′) and ∂R/∂k = k(z(1 − z)/2 − 2α′).
    private sealed class DrudeFunction(double alphaPrime) : IAnalyticRegulatorFunction
    {
        public Complex ValueAt(double k, Complex omega)
        {
            Complex iOmega = Complex.ImaginaryOne * omega;
            return k == 0 ? Complex.Zero : k * k * (iOmega / (k - iOmega) / 2 - alphaPrime);
        }

        public void Evaluate(double k, ReadOnlySpan<double> omega, Span<Complex> value, Span<Complex> kDerivative)
        {
            for (int i = 0; i < omega.Length; i++)
            {
                double scale = omega[i] == 0 ? 0 : omega[i] / (k * k + omega[i] * omega[i]);
                Complex z = new(-omega[i] * scale, k * scale), product = z * (1 - z);
                value[i] = new Complex(k * k * (z.Real / 2 - alphaPrime), k * k * z.Imaginary / 2);
                kDerivative[i] = new Complex(k * (product.Real / 2 - 2 * alphaPrime), k * product.Imaginary / 2);
            }
        }
    }
}
