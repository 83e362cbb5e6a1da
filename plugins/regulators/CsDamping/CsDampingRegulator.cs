using System.Numerics;
using PluginSpectra.Contracts;

namespace PluginSpectra.Regulators.CsDamping;

/// <summary>R = −k² + 2ikω: a mass term, and the same extra damping at every frequency.</summary>
public sealed class CsDampingRegulator : IRegulator
{
    public string Name => "cs-damping";

    public string Description => "Callan–Symanzik mass k² with a damping 2k at all frequencies";

    public IRegulatorFunction Create(OptionValues options) => new DampingFunction();

    private sealed class DampingFunction : IAnalyticRegulatorFunction
    {
        public Complex ValueAt(double k, Complex omega) => -k * k + new Complex(0, 2 * k) * omega;

        public void Evaluate(double k, ReadOnlySpan<double> omega, Span<Complex> value, Span<Complex> kDerivative)
        {
            for (int i = 0; i < omega.Length; i++)
            {
                value[i] = new Complex(-k * k, 2 * k * omega[i]);
                kDerivative[i] = new Complex(-2 * k, 2 * omega[i]);
            }
        }
    }
}
