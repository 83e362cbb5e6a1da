using MathNet.Numerics;

namespace PluginSpectra.Methods.Gsa;

/// <summary>The Ohmic bath's thermal noise. Its zero-point part is left to the widths.</summary>
internal sealed record QuantumBath(double Gamma, double Temperature)
{
    /// <summary>K(ω) = 2γω n_B(ω).</summary>
    public double NoisePower(double omega)
    {
        double x = omega / Temperature;
        return 2 * Gamma * Temperature * (x < 1e-16 ? 1 : x / SpecialFunctions.Expm1(x));
    }
}
