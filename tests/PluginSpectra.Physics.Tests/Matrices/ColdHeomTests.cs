using MathNet.Numerics;
using PluginSpectra.Methods.Heom;
using PluginSpectra.Physics.Tests.Flow;
using PluginSpectra.Toolkit;

namespace PluginSpectra.Physics.Tests.Matrices;

/// <summary>The hierarchy with fitted poles, down to T = 0.</summary>
public class ColdHeomTests
{
    private static readonly HeomMethod Heom = new();
    private static readonly FrequencyGrid Grid = Reference.Grid;

    [Theory]
    [InlineData(0, 8, 1e-3)]
    [InlineData(0.003, 8, 1e-3)]
    [InlineData(0.2, 6, 1e-5)]
    [InlineData(0, 12, 1e-5)]
    public void Fitted_poles_sum_to_the_noise_and_meet_it_at_the_line(double temperature, int count, double tolerance)
    {
        var poles = new FittedPoles(temperature, 1.3, 1, 2).Take(count)!;
        double Fit(double omega) =>
            2 * temperature + poles.Sum(pole => pole.Weight / (1 + Math.Pow(pole.Rate / omega, 2)));
        double Ratio(double omega) => Fit(omega) * Math.Tanh(omega / (2 * temperature)) / omega;

        Assert.All(poles, pole => Assert.True(pole.Rate > 0 && pole.Weight > 0));
        Assert.Equal(1, Ratio(1.3), 1e-8);
        Assert.All(Generate.LinearSpaced(20, 0.3, 5), omega => Assert.Equal(1, Ratio(omega), tolerance));
    }

    // The references are good to about 2e-3.
    [Theory]
    [InlineData(0.06, "lambda4_T0.csv")]
    [InlineData(0.5, "lambda4_T0_gamma0.5.csv")]
    public void Vacuum_matches_the_reference_on_a_small_budget(double gamma, string file)
    {
        Spectrum spectrum = Heom.Run(new Oscillator(4, 0, gamma, 1), Grid, ("budget", 5e10));
        double[] reference = Reference.Column(file, "heom");
        Assert.InRange(Reference.L1(Grid, spectrum.Values, reference), 0, 2e-3);
        Assert.InRange(Reference.TailDeviation(spectrum.Values, reference), 0, 0.02);
        Assert.Empty(spectrum.Warnings);
    }

    // At λ = 4 and γ = 0.3 the two expansions of the noise, with their two shifts of p, meet at T = 0.36109.
    [Fact]
    public void Fitted_poles_continue_those_of_Pade()
    {
        Spectrum Run(double temperature, int poles) =>
            Heom.Run(new(4, temperature, 0.3, 1), Grid, ("poles", poles), ("check", false), ("tolerance", 1e-4));
        Assert.InRange(Reference.L1(Grid, Run(0.3610, 5).Values, Run(0.3611, 5).Values), 0, 3e-4);
    }

    [Theory]
    [InlineData(4, 0.15, 0.5, 1)]
    [InlineData(0.1, 0, 1, 1)]
    [InlineData(4, 0.2, 0.06, 0)]
    public void Estimate_covers_the_distance_from_a_larger_basis_and_the_variance_fits_the_spectrum(
        double lambda, double temperature, double gamma, double omega0Squared)
    {
        var oscillator = new Oscillator(lambda, temperature, gamma, omega0Squared);
        var grid = new FrequencyGrid(Generate.LogSpaced(8000, -4, 3));
        Spectrum spectrum = Heom.Run(oscillator, grid);
        (string, object?) Raised(string size, int by) => (size, (int)spectrum.Diagnostics[size] + by);
        Spectrum larger = Heom.Run(
            oscillator,
            grid,
            [Raised("levels", 2), Raised("poles", 3), Raised("depth", 1), Raised("band", 2), ("check", false)]);

        Assert.InRange(Reference.L1(grid, spectrum.Values, larger.Values), 0, spectrum.Diagnostics["error-estimate"]);
        double variance = Reference.Integrate(grid, i => larger.Values[i] / Math.Tanh(grid[i] / (2 * temperature)));
        Assert.Equal(1, larger.Diagnostics["x-squared"] / variance, 1e-3);
    }

    [Fact]
    public void Too_few_poles_get_a_warning_and_an_honest_estimate()
    {
        Spectrum spectrum = Heom.Run(new Oscillator(4, 0, 0.06, 1), Grid, ("poles", 1));
        double error = Reference.L1(Grid, spectrum.Values, Reference.Column("lambda4_T0.csv", "heom"));
        Assert.Contains("poles=1", Assert.Single(spectrum.Warnings));
        Assert.InRange(error, 0, spectrum.Diagnostics["error-estimate"]);
    }

    [Fact]
    public void More_poles_than_can_be_fitted_are_Pade_s_where_those_serve()
    {
        Spectrum Run(double temperature, int poles) =>
            Heom.Run(new(4, temperature, 0.3, 1), Grid, ("poles", poles), ("depth", 2), ("check", false));
        Assert.InRange(Reference.L1(Grid, Run(0.3, 24).Values, Run(0.3, 6).Values), 0, 1e-3);
        Assert.Contains("so many poles", Solve.Decline(() => Run(0, 24)));
    }

    [Theory]
    [InlineData(0, 30)]
    [InlineData(1e-9, 0.3)]
    public void Harmonic_vacuum_is_the_Breit_Wigner_line(double lambda, double gamma)
    {
        double[] line = [.. Grid.Select(omega => BreitWigner.Rho(omega, 2, gamma))];
        Assert.InRange(Reference.L1(Grid, Heom.Run(new(lambda, 0, gamma, 2), Grid).Values, line), 0, 1e-3);
    }

    [Fact]
    public void Cold_spectrum_scales_with_the_unit_of_energy() =>
        Scaling.AssertHolds((oscillator, grid) => Heom.Run(oscillator, grid), new Oscillator(4, 0.2, 0.3, 1), 64);
}
