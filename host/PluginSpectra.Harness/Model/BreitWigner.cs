namespace PluginSpectra.Harness.Model;

/// <summary>The damped harmonic line. The toolkit has it too, but the host references no plugin's code.</summary>
internal static class BreitWigner
{
    /// <summary>ρ = γω/π/((ω² − m²)² + γ²ω²).</summary>
    public static double Rho(double omega, double massSquared, double gamma)
    {
        double detuning = omega * omega - massSquared;
        return gamma * omega / Math.PI / (detuning * detuning + gamma * gamma * omega * omega);
    }

    /// <summary>The height of ρ at the centre of a line that holds this share of the sum rule: w/(πγω).</summary>
    public static double Height(double weight, double omega, double gamma) => weight / (Math.PI * gamma * omega);

    /// <summary>The sum rule's share past ω = L. Every spectrum falls as γ/(πω³), so it is 2γ/(πL).</summary>
    public static double TailWeight(double from, double gamma) => 2 * gamma / (Math.PI * from);
}
