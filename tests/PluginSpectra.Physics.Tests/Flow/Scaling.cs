namespace PluginSpectra.Physics.Tests.Flow;

internal static class Scaling
{
    /// <summary>(ω₀², λ, γ, T) → (s²ω₀², s³λ, sγ, sT) must map ρ(ω) to ρ(ω/s)/s².</summary>
    public static void AssertHolds(Func<Oscillator, FrequencyGrid, Spectrum> solve, Oscillator unit, double s)
    {
        var scaled = new Oscillator(
            unit.Lambda * s * s * s,
            unit.Temperature * s,
            unit.Gamma * s,
            unit.Omega0Squared * s * s);
        double[] rho = [.. solve(scaled, FrequencyGrid.Uniform(0.02 * s, 750)).Values.Select(value => value * s * s)];
        Assert.InRange(Reference.L1(Reference.Grid, rho, solve(unit, Reference.Grid).Values), 0, 1e-6);
    }
}
