using CsCheck;
using PluginSpectra.Methods.TwoLoop;
using PluginSpectra.Toolkit;

namespace PluginSpectra.Physics.Tests.Flow;

public class TwoLoopTests
{
    private readonly TwoLoopMethod method = new();

    [Theory]
    [MemberData(nameof(Reference.Cases), MemberType = typeof(Reference))]
    public void Spectrum_matches_the_reference_and_warns_where_it_is_acausal(double lambda, double temperature)
    {
        var spectrum = method.Run(Reference.Oscillator(lambda, temperature), Reference.Grid);
        double[] reference = Reference.Column(lambda, temperature, "two_loop");
        Assert.InRange(Reference.L1(Reference.Grid, spectrum.Values, reference), 0, 1e-4);
        Assert.InRange(Reference.TailDeviation(spectrum.Values, reference), 0, 2e-3);
        bool breaksSumRule = Math.Abs(Reference.SumRule(Reference.Grid, reference, 0.06) - 1) > 0.02;
        Assert.Equal(
            breaksSumRule,
            spectrum.Warnings.Any(warning => warning.Contains("upper half-plane", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(1e-9, 0)]
    [InlineData(1e-9, 5)]
    public void Harmonic_limit_is_the_damped_oscillator(double lambda, double temperature)
    {
        var rho = method.Run(new Oscillator(lambda, temperature, 0.3, 2), Reference.Grid).Values;
        Assert.All(
            Enumerable.Range(0, rho.Count),
            i => Assert.Equal(1, rho[i] / BreitWigner.Rho(Reference.Grid[i], 2, 0.3), 1e-7));
    }

    [Fact]
    public void Vacuum_peak_lies_at_the_second_order_level_spacing()
    {
        // Rayleigh–Schrödinger theory for gx⁴ gives E₁ − E₀ = 1 + 3g − 18g² + 194.25g³.
        const double G = 0.004, Gamma = 2e-3;
        var grid = new FrequencyGrid(Enumerable.Range(0, 20001).Select(i => 1 + 1e-6 * i));
        double[] rho = [.. method.Run(new Oscillator(24 * G, 0, Gamma, 1), grid).Values];
        Assert.Equal(1 + 3 * G - 18 * G * G, grid[Array.IndexOf(rho, rho.Max())], 3e-5);
    }

    [Fact]
    public void Spectrum_scales_with_the_unit_of_energy() =>
        Gen.Select(Gen.Double[-2, 2], Gen.Double[0, 3], Gen.Double[0.05, 4]).Sample(
            (decades, temperature, gamma) => Scaling.AssertHolds(
                (oscillator, grid) => method.Run(oscillator, grid),
                new Oscillator(1, temperature, gamma, 1),
                Math.Pow(10, decades)),
            seed: "0000000000f2",
            iter: 12,
            threads: 1);

    [Theory]
    [InlineData(0.06, 0, "omega0-squared must be positive")]
    [InlineData(0.06, -1, "omega0-squared must be positive")]
    [InlineData(1e-7, 1, "bring gamma closer")]
    [InlineData(1e4, 1, "bring gamma closer")]
    public void Cases_out_of_reach_are_declined(double gamma, double omega0Squared, string reason) =>
        Assert.Contains(reason, Solve.Decline(() => method.Run(new(4, 1, gamma, omega0Squared), Reference.Grid)));
}
