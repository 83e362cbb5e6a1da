using CsCheck;
using PluginSpectra.Methods.Frg;
using PluginSpectra.Methods.TwoLoop;
using PluginSpectra.Toolkit;

namespace PluginSpectra.Physics.Tests.Flow;

public class FrgLimitTests
{
    [Theory]
    [InlineData(0, 1, 1e-4, "quantum")]
    [InlineData(1e-9, 0, 0.3, "quantum")]
    [InlineData(1e-9, 5, 6, "quantum")]
    [InlineData(4, 0, 0.3, "classical")]
    public void Harmonic_limit_is_the_damped_oscillator(
        double lambda, double temperature, double gamma, string statistics)
    {
        var rho = Frg.Run(new Oscillator(lambda, temperature, gamma, 2), ("statistics", statistics)).Values;
        Assert.All(
            Enumerable.Range(0, rho.Count),
            i => Assert.Equal(1, rho[i] / BreitWigner.Rho(Reference.Grid[i], 2, gamma), 1e-7));
    }

    [Theory]
    [InlineData("hb-cs", 0)]
    [InlineData("cs-damping", 1)]
    [InlineData("drude", 3)]
    public void Flow_leaves_second_order_perturbation_theory_at_third_order(string regulator, double temperature)
    {
        double Distance(double lambda)
        {
            var oscillator = new Oscillator(lambda, temperature, 0.5, 1);
            var perturbative = new TwoLoopMethod().Run(oscillator, Reference.Grid, ("tolerance", 1e-7));
            return Frg.L1(Frg.Run(oscillator, Shipped.Regulator(regulator), ("tolerance", 1e-7)), perturbative);
        }

        double weak = 0.1 / (1 + 2 * temperature);
        Assert.Equal(3, Math.Log2(Distance(2 * weak) / Distance(weak)), 0.25);
    }

    [Theory]
    [InlineData("improved")]
    [InlineData("bare")]
    public void Spectrum_scales_with_the_unit_of_energy(string start) =>
        Gen.Select(Gen.Double[-2, 2], Gen.Double[0, 6], Gen.Double[0.2, 4], Gen.Double[0, 2]).Sample(
            (decades, temperature, gamma, omega0Squared) => Scaling.AssertHolds(
                (oscillator, grid) => new FrgMethod().Run(
                    oscillator,
                    grid,
                    ("regulator", Shipped.Regulator("hb-cs")),
                    ("start", start)),
                new Oscillator(4, temperature, gamma, omega0Squared),
                Math.Pow(10, decades)),
            seed: "0000000000f3",
            iter: 8,
            threads: 1);

    [Fact]
    public void Classical_limit_depends_only_on_the_product_of_lambda_and_temperature()
    {
        Spectrum Classical(double lambda) =>
            Frg.Run(new Oscillator(lambda, 3 / lambda, 0.1, 1), ("statistics", "classical"));
        var unit = Classical(1);
        Gen.Double[-8, 8].Sample(
            decades => Assert.InRange(Frg.L1(Classical(Math.Pow(10, decades)), unit), 0, 1e-6),
            seed: "0000000000f4",
            iter: 8,
            threads: 1);
    }

    [Fact]
    public void Quantum_flow_becomes_classical_when_hot()
    {
        var hot = new Oscillator(4e-4, 1e4, 0.06, 1);
        Assert.InRange(Frg.L1(Frg.Run(hot), Frg.Run(hot, ("statistics", "classical"))), 0, 1e-4);
    }

    [Theory]
    [InlineData(0.01, 0.5)]
    [InlineData(0.01, 32)]
    [InlineData(0.25, 0)]
    [InlineData(0.25, 1000)]
    public void Improved_start_does_not_depend_on_the_cutoff(double alphaPrime, double temperature)
    {
        var (oscillator, regulator) = (Reference.Oscillator(4, temperature), Shipped.Regulator("hb-cs", alphaPrime));
        var automatic = Frg.Run(oscillator, regulator);
        var higher = Frg.Run(
            oscillator,
            regulator,
            ("cutoff", 30 * automatic.Diagnostics["cutoff"]),
            ("tolerance", 1e-4));
        Assert.InRange(Frg.L1(automatic, higher), 0, 5e-4);
        Assert.DoesNotContain(higher.Warnings, warning => warning.Contains("cutoff", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(0.45, 0, 0.048, 0, "cs-damping", 0)]
    [InlineData(59, 0.064, 0.1, 1, "drude", 0.069)]
    [InlineData(0.13, 0, 0.5, 0, "drude", 0.09)]
    public void Default_tolerance_holds_in_the_cold_where_correlations_fall_as_a_power(
        double lambda, double temperature, double gamma, double omega0Squared, string name, double alphaPrime)
    {
        var (oscillator, regulator) = (
            new Oscillator(lambda, temperature, gamma, omega0Squared),
            Shipped.Regulator(name, alphaPrime));
        Assert.InRange(
            Frg.L1(Frg.Run(oscillator, regulator), Frg.Run(oscillator, regulator, ("tolerance", 2e-5))),
            0,
            4e-4);
    }

    [Fact]
    public void Bare_start_loses_its_cutoff_error_as_one_over_the_cutoff()
    {
        var oscillator = Reference.Oscillator(4, 1);
        double Error(double cutoff) =>
            Frg.L1(Frg.Run(oscillator, ("start", "bare"), ("cutoff", cutoff), ("k-ir", 0.0)), Frg.Run(oscillator));
        Assert.Equal(4, Error(200) / Error(800), 0.2);
    }

    [Theory]
    [InlineData(4, 0, 0.06, 1, 0.25)]
    [InlineData(4, 1, 1e-4, 1, 0.25)]
    [InlineData(4, 1, 20, 1, 0.25)]
    [InlineData(4, 1, 0.06, 0, 0.25)]
    [InlineData(4, 1, 0.06, -1, 0.25)]
    [InlineData(4, 0.5, 0.06, 1, 0.01)]
    public void Spectrum_is_positive_and_obeys_the_sum_rule_far_from_the_references(
        double lambda, double temperature, double gamma, double omega0Squared, double alphaPrime)
    {
        var grid = new FrequencyGrid(Enumerable.Range(0, 20000).Select(i => 1e-5 * Math.Exp(1e-3 * i)));
        var rho = new FrgMethod().Run(
            new Oscillator(lambda, temperature, gamma, omega0Squared),
            grid,
            ("regulator", Shipped.Regulator("hb-cs", alphaPrime))).Values;
        Assert.True(rho.Min() > 0);
        Assert.Equal(1, Reference.SumRule(grid, rho, gamma), 2e-4);
    }

    [Fact]
    public void Large_regulator_mass_leaves_the_negative_dip_that_a_fixed_grid_solver_finds()
    {
        // From tests/benchmarks/baseline/frg.py with α′ = 4, Λ = 8, a band of 100, 8192 points and 900 steps.
        double[] rho = [.. Frg.Run(Reference.Oscillator(4, 32), Shipped.Regulator("hb-cs", 4)).Values];
        Assert.Equal(-1.2154e-3, rho.Min(), 5e-6);
        Assert.Equal(4.18, Reference.Grid[Array.IndexOf(rho, rho.Min())], 1e-9);
    }
}
