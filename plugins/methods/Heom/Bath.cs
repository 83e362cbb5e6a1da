using PluginSpectra.Contracts;

namespace PluginSpectra.Methods.Heom;

/// <summary>
/// The bath's noise, with ω coth(ω/2T) ≈ 2T + Σ a_k ω²/(ω² + ν_k²). Pole k adds to the white noise the time derivative
/// of a process z_k with the rate ν_k and the variance c_k = γa_k/(2ν_k). Shifting p by Σ α_k z_k, with
/// α_k = ν_k/(ν_k + κ), is exact for any crossover κ. A good one keeps the hierarchy shallow.
/// </summary>
internal sealed class Bath
{
    public Bath(Oscillator oscillator, (double Rate, double Weight)[] poles, double crossover)
    {
        (Gamma, Crossover) = (oscillator.Gamma, crossover);
        double Shift(double rate) => rate / (rate + crossover);
        double Coupling(double rate, double weight) => Shift(rate) * Math.Sqrt(Gamma * weight / (2 * rate));
        Modes = Array.ConvertAll(poles, pole => (pole.Rate, Coupling(pole.Rate, pole.Weight)));
        Temperature = oscillator.Temperature;
        foreach (var (rate, weight) in poles)
        {
            Temperature += weight / 2 * Math.Pow(1 - Shift(rate), 2);
        }
    }

    public double Gamma { get; }

    /// <summary>κ.</summary>
    public double Crossover { get; }

    /// <summary>ν_k and g_k = α_k√c_k.</summary>
    public (double Rate, double Coupling)[] Modes { get; }

    /// <summary>T* = T + Σ (1 − α_k)²a_k/2, the temperature of the white noise that drives the shifted p.</summary>
    public double Temperature { get; }
}
