namespace PluginSpectra.Toolkit;

/// <summary>The damped harmonic oscillator's line.</summary>
public static class BreitWigner
{
    /// <summary>ρ = γω/π/((ω² − m²)² + γ²ω²).</summary>
    public static double Rho(double omega, double massSquared, double gamma)
    {
        double detuning = omega * omega - massSquared;
        return gamma * omega / Math.PI / (detuning * detuning + gamma * gamma * omega * omega);
    }
}
