namespace PluginSpectra.Methods.Gsa;

/// <summary>
/// The widths of the Gaussian state in the adiabatic approximation, with the ultraviolet part subtracted from σ_pp.
/// C₀ is the curvature in equilibrium, and γ = 0 gives the closed system.
/// </summary>
internal sealed record WidthEquations(double Omega0Squared, double Lambda, double Gamma, double C0)
{
    // A round number of fixed-point iterations for the localized width.
    private const int Iterations = 200;

    /// <summary>C = ω₀² + (λ/2)(X² + σ_xx).</summary>
    public double Curvature(double x, double sigmaXx) => Omega0Squared + Lambda / 2 * (x * x + sigmaXx);

    /// <summary>
    /// F(C), the ground state's ⟨x²⟩ for a damped oscillator of curvature C > 0. With z = γ/(2√C) the paper's formula
    /// is arccos z/(π√C√(1 − z²)), which continues to overdamping, z > 1.
    /// </summary>
    public double F(double c)
    {
        double z = Gamma / (2 * Math.Sqrt(c));
        double ratio = z == 1 ? 1 : (z < 1 ? Math.Acos(z) : Math.Acosh(z)) / Math.Sqrt(Math.Abs((1 - z) * (1 + z)));
        return ratio / (Math.PI * Math.Sqrt(c));
    }

    /// <summary>Δ_K(C) = (C − γ²/2)F(C) − (C₀ − γ²/2)F(C₀) − (γ/2π) ln(C/C₀).</summary>
    public double DeltaK(double c) =>
        (c - Gamma * Gamma / 2) * F(c) - (C0 - Gamma * Gamma / 2) * F(C0) - Gamma / (2 * Math.PI) * Math.Log(c / C0);

    /// <summary>The bath's force on σ_xp.</summary>
    public double ForceOnXp(double c) => c * F(c) - DeltaK(c);

    /// <summary>The bath's force on σ_pp.</summary>
    public double ForceOnPp(double c) => 2 * Gamma * DeltaK(c);

    /// <summary>
    /// The width of a state at rest in one of two wells, where C = −2(ω₀² + λσ_xx/2) and σ_xx = F(C).
    /// Null if the wells are too shallow to hold one.
    /// </summary>
    public double? LocalizedWidth()
    {
        double width = 0;
        for (int i = 0; i < Iterations && Curvature(0, width) < 0; i++)
        {
            width = F(-2 * Curvature(0, width));
        }

        return Curvature(0, width) < 0 ? width : null;
    }

    /// <summary>
    /// The time derivatives of X, P, σ_xx, σ_xp and σ_pp. <see cref="AdiabaticTrajectories"/> is their tuned form.
    /// </summary>
    public double[] Derivatives(IList<double> state, double noise)
    {
        var (x, p, sigmaXx, sigmaXp, sigmaPp) = (state[0], state[1], state[2], state[3], state[4]);
        double c = Curvature(x, sigmaXx);
        return
        [
            p,
            -(Omega0Squared + Lambda / 2 * sigmaXx) * x - Lambda / 6 * x * x * x - Gamma * p + noise,
            2 * sigmaXp,
            sigmaPp - c * sigmaXx - Gamma * sigmaXp + ForceOnXp(c),
            -2 * c * sigmaXp - 2 * Gamma * sigmaPp + ForceOnPp(c),
        ];
    }
}
