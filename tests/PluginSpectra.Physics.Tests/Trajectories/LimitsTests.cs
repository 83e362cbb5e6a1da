using CsCheck;
using PluginSpectra.Methods.Kramers;
using PluginSpectra.Toolkit;
using static PluginSpectra.Physics.Tests.Trajectories.Stochastic;

namespace PluginSpectra.Physics.Tests.Trajectories;

/// <summary>Closed forms, scaling laws, and the noise-free classical solution.</summary>
public class LimitsTests
{
    private static readonly FrequencyGrid Grid = Reference.Grid;

    [Theory]
    [InlineData("classical", 1, 0.06)]
    [InlineData("classical", 1, 2)]
    [InlineData("static", 0.5, 0.06)]
    [InlineData("static", 0, 0.3)]
    [InlineData("static", 32, 20)]
    [InlineData("adiabatic", 2, 0.3)]
    public void Harmonic_oscillator_gives_the_Breit_Wigner_line(string solver, double temperature, double gamma)
    {
        var spectrum = Sample(solver, new Oscillator(0, temperature, gamma, 1), Grid);
        Assert.Empty(spectrum.Missing);
        spectrum.AssertWithinErrors(Line(1, gamma));
    }

    [Theory]
    [InlineData("static")]
    [InlineData("adiabatic")]
    public void Cold_GSA_is_right_until_rounding_and_missing_beyond(string solver)
    {
        var spectrum = Sample(solver, new Oscillator(1e-12, 0.1, 0.3, 1), Grid);
        int first = spectrum.Missing.Min();

        Assert.InRange(Grid[first] / 0.1, 40, 60);
        Assert.Equal(Enumerable.Range(first, Grid.Count - first), spectrum.Missing);
        Assert.Contains("too faint", Assert.Single(spectrum.Warnings));
        spectrum.AssertWithinErrors(Line(1, 0.3));
    }

    [Theory]
    [InlineData(4, 0, 1, 1)]
    [InlineData(4, 0, 0, 0)]
    [InlineData(4, 0, -3, 6)]
    [InlineData(4, 1e-30, -3, 6)]
    public void Frozen_classical_particle_responds_with_the_curvature_of_its_well(
        double lambda, double temperature, double omega0Squared, double curvature) =>
        Assert.Equal(
            Line(curvature, 0.06),
            Sample("classical", new Oscillator(lambda, temperature, 0.06, omega0Squared), Grid).Values);

    /// <summary>A grid that ends near the line allows the largest step, and the barrier is up to 3·10⁷ T.</summary>
    [Theory]
    [InlineData(1e-4, 0.3)]
    [InlineData(1e-7, 0.02)]
    public void Sampling_tends_to_the_frozen_limit_of_a_double_well(double temperature, double gamma)
    {
        var grid = new FrequencyGrid(Enumerable.Range(0, 401).Select(i => 2.25 + 0.001 * i));
        double[] line = [.. grid.Select(omega => BreitWigner.Rho(omega, 6, gamma))];
        Sample("classical", new Oscillator(4, temperature, gamma, -3), grid).AssertWithinErrors(line);
    }

    [Theory]
    [MemberData(nameof(Solvers), MemberType = typeof(Stochastic))]
    public void Harmonic_line_out_of_reach_of_sampling_takes_its_closed_form(string solver) =>
        Assert.Equal(Line(1, 1e-9), Sample(solver, new Oscillator(0, 1, 1e-9, 1), Grid).Values);

    [Theory]
    [InlineData(4, 1, 0.06, 1, 0.002)]
    [InlineData(4, 1, 0.01, 1, 0.01)]
    [InlineData(4, 1, 3, 1, 0.002)]
    [InlineData(4, 1, 20, 1, 0.005)]
    [InlineData(12, 1, 0.1, 0, 0.005)]
    [InlineData(4, 0.01, 3, 0, 0.01)]
    [InlineData(4, 1, 0.1, -2, 0.005)]
    [InlineData(24, 1.5, 0.3, -12, 0.01)]
    public void Classical_agrees_with_Kramers_within_its_error_bars(
        double lambda, double temperature, double gamma, double omega0Squared, double tolerance)
    {
        var oscillator = new Oscillator(lambda, temperature, gamma, omega0Squared);
        var spectrum = Sample("classical", oscillator, Grid, tolerance);
        var truth = new KramersMethod().Run(oscillator, Grid).Values;

        Assert.Empty(spectrum.Missing);
        Assert.InRange(Reference.L1(Grid, spectrum.Values, truth), 0, 2 * tolerance);
        spectrum.AssertWithinErrors(truth);
    }

    [Fact]
    public void Classical_agrees_with_Kramers_on_an_uneven_grid_far_from_the_peak()
    {
        var oscillator = new Oscillator(4, 1, 0.2, 1);
        var grid = new FrequencyGrid(Enumerable.Range(-100, 161).Select(i => Math.Pow(10, i / 25.0)));
        var spectrum = Sample("classical", oscillator, grid);
        var truth = new KramersMethod().Run(oscillator, grid).Values;

        Assert.All(spectrum.Pulls(truth), pull => Assert.InRange(pull, -5, 5));
        Assert.Equal(1, spectrum.Values[^1] / truth[^1], 1e-7);
    }

    [Fact]
    public void Hops_too_rare_to_sample_leave_low_frequencies_missing()
    {
        // The barrier is 18 T. No run sees a hop, yet hops make most of ρ at the lowest frequency.
        var spectrum = Sample("classical", new Oscillator(24, 0.5, 0.3, -12), FrequencyGrid.Uniform(0.02, 400));

        Assert.Contains(0, spectrum.Missing);
        Assert.InRange(spectrum.Missing.Max(), 0, 50);
        Assert.Contains("hopping", Assert.Single(spectrum.Warnings));
    }

    /// <summary>
    /// The same seed gives the same noise in scaled time, so the law holds far better than the error bars.
    /// </summary>
    [Theory]
    [MemberData(nameof(Solvers), MemberType = typeof(Stochastic))]
    public void Spectrum_scales_with_the_unit_of_energy(string solver) =>
        Gen.Select(Gen.Double[-2, 2], Gen.Double[0.1, 4], Gen.Double[0.5, 2], Gen.Double[0.5, 3]).Sample(
            (decades, lambda, temperature, gamma) =>
            {
                double s = Math.Pow(10, decades);
                var plain = Sample(
                    solver,
                    new Oscillator(lambda, temperature, gamma, 1),
                    FrequencyGrid.Uniform(0.1, 100),
                    0.03);
                var scaled = Sample(
                    solver,
                    new Oscillator(s * s * s * lambda, s * temperature, s * gamma, s * s),
                    FrequencyGrid.Uniform(0.1 * s, 100),
                    0.03);
                Assert.All(
                    plain.Pulls([.. scaled.Values.Select(rho => rho * s * s)]),
                    pull => Assert.Equal(0, pull, 0.01));
            },
            seed: "0000000000a1",
            iter: 8,
            threads: 1);

    [Fact]
    public void Classical_spectrum_depends_only_on_the_product_of_coupling_and_temperature() =>
        Gen.Select(Gen.Double[-6, 6], Gen.Double[0.1, 30]).Sample(
            (decades, product) =>
            {
                double temperature = Math.Pow(10, decades);
                var plain = Sample("classical", new Oscillator(product, 1, 1, 1), Grid, 0.03);
                var other = Sample("classical", new Oscillator(product / temperature, temperature, 1, 1), Grid, 0.03);
                Assert.All(plain.Pulls(other.Values), pull => Assert.Equal(0, pull, 0.01));
            },
            seed: "0000000000a1",
            iter: 8,
            threads: 1);

    [Theory]
    [InlineData(1, 0.5)]
    [InlineData(0, 3)]
    [InlineData(-2, 0.5)]
    public void Classical_spectrum_obeys_the_sum_rule(double omega0Squared, double gamma)
    {
        var grid = FrequencyGrid.Uniform(0.01, 10_000);
        var spectrum = Sample("classical", new Oscillator(4, 1, gamma, omega0Squared), grid, 0.005);
        Assert.Equal(1, Reference.SumRule(grid, spectrum.Values, gamma), 0.006);
    }

    [Fact]
    public void Hot_static_GSA_is_classical()
    {
        var oscillator = new Oscillator(4e-5, 1e5, 0.2, 1);
        Sample("static", oscillator, Grid).AssertWithinErrors(new KramersMethod().Run(oscillator, Grid).Values);
    }

    private static double[] Line(double curvature, double gamma) =>
        [.. Grid.Select(omega => BreitWigner.Rho(omega, curvature, gamma))];
}
