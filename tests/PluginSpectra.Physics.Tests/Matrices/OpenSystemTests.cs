using MathNet.Numerics;
using PluginSpectra.Methods.Exact;
using PluginSpectra.Methods.Heom;
using PluginSpectra.Methods.Kramers;

namespace PluginSpectra.Physics.Tests.Matrices;

public class OpenSystemTests
{
    private static readonly KramersMethod Kramers = new();
    private static readonly HeomMethod Heom = new();

    [Theory]
    [MemberData(nameof(Reference.Cases), MemberType = typeof(Reference))]
    public void Kramers_matches_the_reference(double lambda, double temperature) =>
        AssertMatches(Kramers, lambda, temperature, 1e-4);

    [Theory]
    [MemberData(nameof(Reference.Cases), MemberType = typeof(Reference))]
    public void Heom_matches_the_reference(double lambda, double temperature) =>
        AssertMatches(Heom, lambda, temperature, 1e-3, ("budget", 5e10));

    [Fact]
    public void Heom_keeps_to_its_budget_and_names_it_when_it_declines()
    {
        Spectrum Within(double budget) => Heom.Run(Reference.Oscillator(4, 1), Reference.Grid, ("budget", budget));
        Spectrum ample = Within(5e10);
        double spent = ample.Diagnostics["operations"];
        Assert.Equal(Heom.Run(Reference.Oscillator(4, 1), Reference.Grid).Values, ample.Values);
        Assert.InRange(spent, 1, 5e10);
        Assert.Contains("the option 'budget' raises", Solve.Decline(() => Within(0.99 * spent)));
    }

    [Fact]
    public void Heom_declines_after_a_trial_what_its_errors_put_beyond_the_budget()
    {
        string reason = Solve.Decline(() => Heom.Run(new Oscillator(4, 0.05, 0.06, -3), Reference.Grid));
        Assert.Contains("may take", reason);
        Assert.Contains("the option 'budget' raises", reason);
    }

    [Fact]
    public void Heom_finds_the_faint_line_of_nine_steps_at_weak_damping()
    {
        var (oscillator, grid) = (new Oscillator(7.76, 0.932, 0.00142, 1), FrequencyGrid.Uniform(0.0025, 8000));
        Spectrum wide = Heom.Run(
            oscillator,
            grid,
            [("levels", 12), ("poles", 3), ("depth", 2), ("band", 11), ("check", false), ("tolerance", 1e-4)]);
        Assert.All(
            Heom.Run(oscillator, grid).Values.Zip(wide.Values),
            pair => Assert.Equal(1, pair.First / pair.Second, 0.02));
    }

    // From SciPy with levels on a grid in x, the full shift α = 1 of p, and sparse LU, in bases of (16, 2, 2, 11) and
    // (12, 2, 3, 9).
    [Theory]
    [InlineData(0.3, -2, new[] { 0.297955587, 0.205765804, 0.284015113, 0.0630865429, 0.00453625604, 0.000210865830 })]
    [InlineData(2, 1, new[] { 0.01682148, 0.08100063, 0.12545725, 0.06297831, 0.0100234, 0.0012506 })]
    public void Heom_matches_another_formulation_in_a_double_well_and_at_strong_damping(
        double gamma, double omega0Squared, double[] expected)
    {
        Spectrum spectrum = Heom.Run(
            new Oscillator(4, 1, gamma, omega0Squared),
            new FrequencyGrid([0.1, 0.5, 1, 2, 4, 8]));
        Assert.All(spectrum.Values.Zip(expected), pair => Assert.Equal(1, pair.First / pair.Second, 3e-3));
    }

    [Theory]
    [InlineData(0.3, 0.06, 1)]
    [InlineData(0.5, 3, 1)]
    [InlineData(0.6, 0.3, -1)]
    public void Heom_steady_state_obeys_the_fluctuation_dissipation_relation(
        double temperature, double gamma, double omega0Squared)
    {
        var grid = new FrequencyGrid(Generate.LogSpaced(8000, -5, 3));
        Spectrum spectrum = Heom.Run(new Oscillator(4, temperature, gamma, omega0Squared), grid);
        double fromSpectrum = Reference.Integrate(
            grid,
            i => spectrum.Values[i] / Math.Tanh(grid[i] / (2 * temperature)));
        Assert.Equal(1, spectrum.Diagnostics["x-squared"] / fromSpectrum, 1e-3);
    }

    // At fixed λT the first quantum correction is of order (ω/T)².
    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    public void Heom_tends_to_kramers_at_high_temperature(double omega0Squared)
    {
        double Distance(double temperature)
        {
            var oscillator = new Oscillator(4 / temperature, temperature, 0.5, omega0Squared);
            return Reference.L1(
                Reference.Grid,
                Heom.Run(oscillator, Reference.Grid).Values,
                Kramers.Run(oscillator, Reference.Grid).Values);
        }

        double warm = Distance(2), hot = Distance(4);
        Assert.InRange(hot, 0, 0.01);
        Assert.InRange(warm / hot, 3.5, 4.5);
    }

    [Fact]
    public void Heom_peaks_at_the_exact_lines_as_damping_vanishes()
    {
        var oscillator = new Oscillator(4, 1, 1e-3, 1);
        var grid = FrequencyGrid.Uniform(5e-5, 120_000);
        IReadOnlyList<double> rho = Heom.Run(oscillator, grid).Values;
        Table transitions = new ExactMethod().Run(oscillator, Reference.Grid).Tables[0];
        var lines = transitions.Rows.Where(row => row[3] > 1e-3).ToList();
        Assert.Contains(lines, line => line[1] - line[0] == 3);
        Assert.All(lines, line =>
        {
            int peak = Enumerable.Range((int)(line[2] / 5e-5) - 400, 800).MaxBy(i => rho[i]);
            Assert.Equal(line[2], grid[peak], oscillator.Gamma / 2);
        });
    }

    // Overdamped hops have the rate Γ = (ω_well·ω_barrier/πγ)e^(−barrier/T), and give ρ = x₀²Γω/(πT(Γ² + ω²)), up to
    // O(T/barrier).
    [Fact]
    public void Kramers_finds_the_rate_of_hops_over_a_high_barrier()
    {
        double rate = Math.Sqrt(2) / (Math.PI * 20) * Math.Exp(-15), omega = 10 * rate;
        double rho = Kramers.Run(new Oscillator(0.1, 1, 20, -1), new FrequencyGrid([omega])).Values[0];
        Assert.Equal(1, rho / (60 * rate * omega / (Math.PI * (rate * rate + omega * omega))), 0.08);
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(-2, 4)]
    public void Kramers_freezes_into_the_bottom_of_the_well(double omega0Squared, double curvature)
    {
        double[] expected = [.. Reference.Grid.Select(omega => Toolkit.BreitWigner.Rho(omega, curvature, 0.06))];
        Assert.Equal(expected, Kramers.Run(new Oscillator(4, 0, 0.06, omega0Squared), Reference.Grid).Values);
        Spectrum cold = Kramers.Run(new Oscillator(4, 1e-7, 0.06, omega0Squared), Reference.Grid);
        Assert.InRange(Reference.L1(Reference.Grid, cold.Values, expected), 0, 1e-4);
    }

    private static void AssertMatches(
        IMethod method, double lambda, double temperature, double tolerance, params (string, object?)[] options)
    {
        Spectrum spectrum = method.Run(Reference.Oscillator(lambda, temperature), Reference.Grid, options);
        double[] reference = Reference.Column(lambda, temperature, method.Name);
        Assert.InRange(Reference.L1(Reference.Grid, spectrum.Values, reference), 0, tolerance);
        Assert.InRange(Reference.TailDeviation(spectrum.Values, reference), 0, 0.02);
        Assert.InRange(spectrum.Diagnostics["error-estimate"], 0, tolerance);
        Assert.Empty(spectrum.Warnings);
    }
}
