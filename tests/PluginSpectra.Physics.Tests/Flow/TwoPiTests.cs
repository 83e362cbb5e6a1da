using MathNet.Numerics;
using MathNet.Numerics.RootFinding;
using PluginSpectra.Methods.TwoLoop;
using PluginSpectra.Methods.TwoPi;
using PluginSpectra.Toolkit;

namespace PluginSpectra.Physics.Tests.Flow;

public class TwoPiTests
{
    private static readonly FrequencyGrid Grid = Reference.Grid;
    private static readonly FrequencyGrid Wide = new(Generate.LogSpaced(40_000, -7, 4));

    public static TheoryData<string> Truncations { get; } = ["chain", "large-n", "sunset"];

    [Theory]
    [MemberData(nameof(Reference.Cases), MemberType = typeof(Reference))]
    public void Spectra_match_the_references_and_the_hot_sunset_is_declined(double lambda, double temperature)
    {
        foreach (string truncation in Truncations)
        {
            Spectrum Compute() => Run(truncation, Reference.Oscillator(lambda, temperature), Grid);
            if (truncation == "sunset" && lambda * temperature >= 8)
            {
                Assert.Contains("no stable solution", Solve.Decline(Compute));
                continue;
            }

            Spectrum spectrum = Compute();
            double[] reference = Reference.BeyondThePaper(lambda, temperature, "2pi_" + truncation.Replace('-', '_'));
            Assert.InRange(Reference.L1(Grid, spectrum.Values, reference), 0, spectrum.Diagnostics["error-estimate"]);
            Assert.InRange(spectrum.Diagnostics["error-estimate"], 0, 1e-4);
            Assert.InRange(Reference.TailDeviation(spectrum.Values, reference), 0, 1e-3);
            Assert.Empty(spectrum.Warnings);
        }
    }

    [Theory]
    [InlineData(4, 0, 0.06, 1)]
    [InlineData(40, 0, 2, 0)]
    [InlineData(4, 1, 20, 1)]
    [InlineData(4, 1, 1e-3, 1)]
    [InlineData(4, 0, 0.06, -1)]
    [InlineData(4, 1, 0.1, -4)]
    public void Chain_is_causal_and_solves_its_gap_equation(
        double lambda, double temperature, double gamma, double omega0Squared)
    {
        Spectrum spectrum = Run("chain", new Oscillator(lambda, temperature, gamma, omega0Squared), Wide);
        double variance = Reference.Integrate(Wide, i => spectrum.Values[i] / Math.Tanh(Wide[i] / (2 * temperature)));
        Assert.Equal(1, (spectrum.Diagnostics["mass-squared"] - omega0Squared) / (lambda / 2 * variance), 2e-4);
        Assert.Equal(1, Reference.SumRule(Wide, spectrum.Values, gamma), 1e-4);
        Assert.All(spectrum.Values, rho => Assert.True(rho > 0));
    }

    // Classically M = 1/G(0) obeys M = ω₀² + λT/(2M) − (λT)²/(6M³), whose two roots meet at λT = 4.5.
    [Theory]
    [InlineData(1)]
    [InlineData(4.4)]
    public void Hot_sunset_finds_the_larger_root_of_its_static_equation(double product)
    {
        var rho = Run("sunset", new Oscillator(product / 1e5, 1e5, 0.3, 1), Wide).Values;
        double Gap(double m) => m - 1 - product / (2 * m) + product * product / (6 * m * m * m);
        double root = Brent.FindRoot(Gap, Generate.LinearSpaced(100, 1, 3).MinBy(Gap), 4);
        Assert.Equal(1, 2 * Reference.Integrate(Wide, i => rho[i] / Wide[i]) * root, 2e-4);
    }

    [Fact]
    public void Hot_sunset_is_declined_just_past_its_last_root() =>
        Assert.Contains("no stable solution", Solve.Decline(() => Run("sunset", new(4.55e-5, 1e5, 0.3, 1), Grid)));

    [Theory]
    [InlineData("chain")]
    [InlineData("sunset")]
    public void Weak_coupling_differs_from_two_loop_at_third_order(string truncation)
    {
        double Distance(double lambda)
        {
            var oscillator = new Oscillator(lambda, 1, 0.5, 1);
            var perturbative = new TwoLoopMethod().Run(oscillator, Grid, ("tolerance", 1e-7));
            var resummed = new TwoPiMethod().Run(oscillator, Grid, ("truncation", truncation), ("tolerance", 1e-7));
            return Reference.L1(Grid, resummed.Values, perturbative.Values);
        }

        Assert.InRange(Distance(0.04) / Distance(0.02), 7, 9);
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(1e-9, 0)]
    [InlineData(1e-9, 5)]
    public void Harmonic_limit_is_the_damped_oscillator(double lambda, double temperature)
    {
        double[] line = [.. Grid.Select(omega => BreitWigner.Rho(omega, 2, 0.3))];
        Assert.InRange(Reference.L1(Grid, Run("chain", new(lambda, temperature, 0.3, 2), Grid).Values, line), 0, 1e-7);
    }

    [Theory]
    [MemberData(nameof(Truncations))]
    public void Spectrum_scales_with_the_unit_of_energy(string truncation)
    {
        foreach (double s in new[] { 0.013, 70 })
        {
            Scaling.AssertHolds((oscillator, grid) => Run(truncation, oscillator, grid), new(3, 0.7, 0.2, 1), s);
        }
    }

    [Fact]
    public void A_line_too_narrow_for_any_lattice_is_declined() =>
        Assert.Contains("bring gamma closer", Solve.Decline(() => Run("chain", new(4, 0, 1e-6, 1), Grid)));

    private static Spectrum Run(string truncation, Oscillator oscillator, FrequencyGrid grid) =>
        new TwoPiMethod().Run(oscillator, grid, ("truncation", truncation));
}
