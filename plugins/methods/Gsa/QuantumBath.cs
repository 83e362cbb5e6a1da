using MathNet.Numerics;
using PluginSpectra.Toolkit.Trajectories;

namespace PluginSpectra.Methods.Gsa;

/// <summary>The Ohmic bath's thermal noise. Its zero-point part is left to the widths.</summary>
internal sealed record QuantumBath(double Gamma, double Temperature)
{
    /// <summary>
    /// The faintest power that counts, relative to the peak's. Rounding leaves a floor about 10⁴ times lower.
    /// </summary>
    private const double DynamicRange = 1e-25;

    /// <summary>The search for the band's end goes down in round steps of 1%.</summary>
    private const double SearchRatio = 0.99;

    /// <summary>K(ω) = 2γω n_B(ω).</summary>
    public double NoisePower(double omega)
    {
        double x = omega / Temperature;
        return 2 * Gamma * Temperature * (x < 1e-16 ? 1 : x / SpecialFunctions.Expm1(x));
    }

    /// <summary>
    /// The highest frequency, up to a limit, at which the response to the noise stands clear of rounding.
    /// </summary>
    public double HighestAboveRounding(ThermalWell well, double limit)
    {
        double floor = DynamicRange * well.MeanSquare / well.Frequency;
        double omega = limit;
        while (omega > well.Frequency && NoisePower(omega) <= floor * omega * omega * (omega * omega + Gamma * Gamma))
        {
            omega *= SearchRatio;
        }

        return omega;
    }
}
