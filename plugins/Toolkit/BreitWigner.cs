namespace PluginSpectra.Toolkit;

/// <summary>The damped harmonic oscillator's line, and its fluctuations.</summary>
public static class BreitWigner
{
    // Past this many Matsubara frequencies, the Euler–Maclaurin formula gives the rest of the sum to about 1e-9.
    private const int SummedTerms = 32;

    /// <summary>ρ = γω/π/((ω² − m²)² + γ²ω²).</summary>
    public static double Rho(double omega, double massSquared, double gamma)
    {
        double detuning = omega * omega - massSquared;
        return gamma * omega / Math.PI / (detuning * detuning + gamma * gamma * omega * omega);
    }

    /// <summary>
    /// ⟨x²⟩ less its classical part T/m², which is 2T Σ 1/(ν² + γν + m²) over ν = 2πT, 4πT, … It holds at T = 0 too,
    /// and for a negative m² as long as the first term is positive. From there on it is infinite.
    /// </summary>
    public static double QuantumVariance(double massSquared, double gamma, double temperature)
    {
        double spacing = 2 * Math.PI * temperature;
        double Inverse(double nu) => nu * (nu + gamma) + massSquared;
        if (Inverse(spacing) <= 0)
        {
            return double.PositiveInfinity;
        }

        double sum = 0;
        for (int n = 1; n <= SummedTerms; n++)
        {
            sum += spacing / Inverse(n * spacing);
        }

        double edge = (SummedTerms + 0.5) * spacing, shifted = edge + gamma / 2;
        double endCorrection = -shifted / 12 * Math.Pow(spacing / Inverse(edge), 2);
        return (sum + Integral(shifted, massSquared - gamma * gamma / 4, Inverse(edge)) + endCorrection) / Math.PI;
    }

    /// <summary>∫du/(u² + d) from u to infinity, given u² + d without cancellation.</summary>
    private static double Integral(double u, double d, double sum)
    {
        double root = Math.Sqrt(Math.Abs(d));
        return d switch
        {
            0 => 1 / u,
            > 0 => Math.Atan2(root, u) / root,
            _ when root < u / 2 => Math.Atanh(root / u) / root,
            _ => Math.Log((u + root) * (u + root) / sum) / (2 * root),
        };
    }
}
