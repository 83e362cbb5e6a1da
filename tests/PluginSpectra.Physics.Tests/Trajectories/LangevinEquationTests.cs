using MathNet.Numerics;
using PluginSpectra.Methods.Kramers;
using PluginSpectra.Toolkit;

namespace PluginSpectra.Physics.Tests.Trajectories;

/// <summary>The sampler's public face, with forces and noises that no shipped method has.</summary>
public class LangevinEquationTests
{
    private static readonly FrequencyGrid Grid = Reference.Grid;
    private static readonly Oscillator Damped = new(4, 1, 0.5, 1);

    [Theory]
    [InlineData(1, 0.06, 1)]
    [InlineData(0.01, 3, 0)]
    [InlineData(1, 0.3, -2)]
    public void A_force_given_by_its_values_agrees_with_Kramers(double temperature, double gamma, double omega0Squared)
    {
        var oscillator = new Oscillator(4, temperature, gamma, omega0Squared);
        var spectrum = Sample(new("test", x => -omega0Squared * x - 4 * x * x * x / 6), oscillator);
        Assert.Empty(spectrum.Missing);
        spectrum.AssertWithinErrors(new KramersMethod().Run(oscillator, Grid).Values);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1e-5)]
    [InlineData(1e-30)]
    public void A_cold_particle_responds_with_the_curvature_of_the_lowest_well(double temperature)
    {
        // V has a shallow well at x = 0, and its lowest at x = 2, where V″ = 3.
        var equation = new LangevinEquation("test", x => -x * (x * x - 1) * (x * x - 4) / 8);
        double[] line = [.. Grid.Select(omega => BreitWigner.Rho(omega, 3, 0.5))];
        var spectrum = Sample(equation, new Oscillator(4, temperature, 0.5, 1));
        Assert.InRange(Reference.L1(Grid, spectrum.Values, line), 0, temperature == 1e-5 ? 0.02 : 1e-9);
    }

    // 2∫ρ/ω dω = ⟨x²⟩/T, and V = cosh x − 1 or x⁶/6.
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Other_forces_give_the_static_response_of_their_Boltzmann_weight(bool exponential)
    {
        double Weight(double x) => Math.Exp(exponential ? -Math.Cosh(x) : -Math.Pow(x, 6) / 6);
        double variance = Integrate.OnClosedInterval(x => x * x * Weight(x), 0, 6)
            / Integrate.OnClosedInterval(Weight, 0, 6);
        var grid = new FrequencyGrid(Generate.LogSpaced(2000, -4, 3));
        var rho = Sample(new("test", x => exponential ? -Math.Sinh(x) : -Math.Pow(x, 5)), Damped, grid, 0.003).Values;

        Assert.Equal(1, 2 * Reference.Integrate(grid, i => rho[i] / grid[i]) / variance, 0.005);
        Assert.Equal(1, Reference.SumRule(grid, rho, Damped.Gamma), 0.005);
    }

    [Fact]
    public void The_classical_occupation_given_as_a_function_agrees_with_Kramers() =>
        Sample(new("test", 1, 4) { Occupation = omega => 1 / omega }, Damped)
            .AssertWithinErrors(new KramersMethod().Run(Damped, Grid).Values);

    [Fact]
    public void Zero_point_noise_drives_a_linear_force_to_its_line() =>
        Sample(new("test", x => -2 * x) { Occupation = _ => 0.5 }, new Oscillator(4, 0, 0.3, 1))
            .AssertWithinErrors([.. Grid.Select(omega => BreitWigner.Rho(omega, 2, 0.3))]);

    [Fact]
    public void The_harmonic_fallback_is_that_of_the_equation_and_not_of_the_case()
    {
        var free = new Oscillator(0, 1, 1e-9, 1);
        Assert.Equal(BreitWigner.Rho(Grid[0], 3, 1e-9), Sample(new("test", 3, 0), free).Values[0]);
        Assert.Contains("too slow", Solve.Decline(() => Sample(new("test", 3, 1), free)));
    }

    [Fact]
    public void Equations_that_make_no_sense_are_refused()
    {
        static string Refusal(Func<LangevinEquation> equation) =>
            Assert.Throws<ArgumentException>(() => Sample(equation(), Damped)).Message;
        Assert.Contains("do not confine", Refusal(() => new("test", 1, -1)));
        Assert.Contains("must be odd", Refusal(() => new("test", x => 1 - x)));
        Assert.Contains("pull the particle back", Refusal(() => new("test", x => x)));
        Assert.Contains("must be finite", Refusal(() => new("test", x => -x * Math.Sqrt(4 - x * x))));
        Assert.Contains("not negative", Refusal(() => new("test", 1, 1) { Occupation = omega => 3 - omega }));
    }

    [Fact]
    public void Forces_out_of_reach_are_declined()
    {
        static string Reason(Func<double, double> force) => Solve.Decline(() => Sample(new("test", force), Damped));
        Assert.Contains("more than two wells", Reason(x => -8 * x * (x * x - 1) * (x * x - 3.2)));
        Assert.Contains("too abruptly", Reason(x => -x - Math.Sign(x)));
    }

    private static Spectrum Sample(
        LangevinEquation equation, Oscillator oscillator, FrequencyGrid? grid = null, double tolerance = 0.01)
    {
        var given = new Dictionary<string, object?> { ["tolerance"] = tolerance };
        return equation.Sample(new(oscillator, grid ?? Grid, new([LangevinEquation.Tolerance], given)));
    }
}
