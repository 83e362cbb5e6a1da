using CsCheck;
using MathNet.Numerics;
using PluginSpectra.Methods.Exact;
using PluginSpectra.Methods.Heom;
using PluginSpectra.Methods.Kramers;
using PluginSpectra.Toolkit;

namespace PluginSpectra.Physics.Tests.Matrices;

/// <summary>What all three benchmarks must obey.</summary>
public class BenchmarkLawTests
{
    private static readonly IMethod[] All = [new ExactMethod(), new KramersMethod(), new HeomMethod()];

    public static TheoryData<string> Names { get; } = ["exact", "kramers", "heom"];

    [Theory]
    [MemberData(nameof(Names))]
    public void Harmonic_limit_is_the_Breit_Wigner_line(string name)
    {
        foreach (var (lambda, temperature, gamma) in new[] { (0.0, 0.0, 0.06), (0, 1e6, 3), (1e-10, 2, 0.06) })
        {
            Spectrum spectrum = Method(name).Run(new Oscillator(lambda, temperature, gamma, 2), Reference.Grid);
            double[] expected = [.. Reference.Grid.Select(omega => BreitWigner.Rho(omega, 2, gamma))];
            Assert.InRange(Reference.L1(Reference.Grid, spectrum.Values, expected), 0, Tolerance(name));
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Sum_rule_and_Ohmic_tail_hold(string name)
    {
        var grid = new FrequencyGrid(Generate.LogSpaced(20_000, -5, 9));
        foreach (var (gamma, omega0Squared) in new[] { (0.2, 0.0), (1, -2), (20, 1) })
        {
            IReadOnlyList<double> rho = Method(name).Run(new Oscillator(4, 1.5, gamma, omega0Squared), grid).Values;
            Assert.Equal(1, Reference.SumRule(grid, rho, gamma), Math.Max(Tolerance(name), 1e-5));
            Assert.Equal(1, rho[^1] * Math.PI * Math.Pow(grid.Max, 3) / gamma, 1e-6);
            Assert.All(rho, value => Assert.True(value > 0));
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Spectrum_scales_with_the_unit_of_energy(string name) =>
        Gen.Select(Gen.Double[-2, 2], Gen.Double[1, 6], Gen.Double[1, 2], Gen.Double[0.2, 2], Gen.Double[-1, 2]).Sample(
            (decades, lambda, temperature, gamma, omega0Squared) =>
            {
                double s = Math.Pow(10, decades);
                Spectrum plain = Method(name).Run(
                    new Oscillator(lambda, temperature, gamma, omega0Squared),
                    Reference.Grid);
                Spectrum scaled = Method(name).Run(
                    new Oscillator(lambda * s * s * s, temperature * s, gamma * s, omega0Squared * s * s),
                    FrequencyGrid.Uniform(0.02 * s, 750));
                Assert.InRange(
                    Reference.L1(Reference.Grid, [.. scaled.Values.Select(rho => rho * s * s)], plain.Values),
                    0,
                    Tolerance(name));
            },
            seed: "0000000000a1",
            iter: 4,
            threads: 1);

    [Theory]
    [MemberData(nameof(Names))]
    public void A_single_frequency_or_a_long_grid_gives_the_same_value(string name)
    {
        var grid = FrequencyGrid.Uniform(1e-4, 150_000);
        IReadOnlyList<double> dense = Method(name).Run(Reference.Oscillator(4, 1), grid).Values;
        foreach (int i in new[] { 99, 13_100, 45_000, 149_000 })
        {
            Assert.Equal(
                1,
                Method(name).Run(Reference.Oscillator(4, 1), new FrequencyGrid([grid[i]])).Values[0] / dense[i],
                10 * Tolerance(name));
        }
    }

    [Theory]
    [InlineData("exact", "states", 14)]
    [InlineData("kramers", "orders", 12)]
    [InlineData("kramers", "polynomials", 8)]
    [InlineData("heom", "levels", 5)]
    [InlineData("heom", "depth", 0)]
    [InlineData("heom", "band", 3)]
    public void A_small_fixed_basis_gets_a_warning_and_an_honest_estimate(string name, string size, int value)
    {
        Spectrum spectrum = Method(name).Run(Reference.Oscillator(4, 1), Reference.Grid, (size, value));
        Assert.Equal(value, spectrum.Diagnostics[size]);
        Assert.Contains(size, Assert.Single(spectrum.Warnings), StringComparison.Ordinal);
        Assert.InRange(
            Reference.L1(Reference.Grid, spectrum.Values, Reference.Column(4, 1, name)),
            0,
            spectrum.Diagnostics["error-estimate"]);
    }

    [Theory]
    [InlineData("kramers", 4, 1, 0.06)]
    [InlineData("kramers", 20, 2, 0.3)]
    [InlineData("heom", 4, 1, 0.06)]
    [InlineData("heom", 1, 3, 1)]
    public void Estimate_of_a_predicted_basis_covers_its_distance_from_a_much_larger_one(
        string name, double lambda, double temperature, double gamma)
    {
        var oscillator = new Oscillator(lambda, temperature, gamma, 1);
        Spectrum spectrum = Method(name).Run(oscillator, Reference.Grid);
        string[] sizes = name == "heom" ? ["levels", "poles", "depth", "band"] : ["polynomials", "orders"];
        var raised = sizes.Select(size => (size, (object?)(int)(1.5 * spectrum.Diagnostics[size])));
        Spectrum larger = Method(name).Run(
            oscillator, Reference.Grid, [.. raised, ("check", false), ("tolerance", Tolerance(name) / 100)]);
        double distance = Reference.L1(Reference.Grid, spectrum.Values, larger.Values);
        Assert.InRange(spectrum.Diagnostics["error-estimate"], distance, Tolerance(name));
    }

    // Jobs hand their memory on to the next one.
    [Theory]
    [MemberData(nameof(Names))]
    public void A_result_does_not_depend_on_the_job_before_it(string name)
    {
        IReadOnlyList<double> Run(double temperature) =>
            Method(name).Run(Reference.Oscillator(4, temperature), Reference.Grid).Values;
        IReadOnlyList<double> first = Run(1);
        Run(3);
        Assert.Equal(first, Run(1));
    }

    [Theory]
    [InlineData("kramers", "polynomials")]
    [InlineData("exact", "states")]
    public void An_unchecked_basis_says_so_and_claims_no_error(string method, string size)
    {
        Spectrum spectrum = Method(method).Run(
            Reference.Oscillator(4, 1),
            Reference.Grid,
            (size, 18),
            ("check", false));
        Assert.Contains("not checked", Assert.Single(spectrum.Warnings), StringComparison.Ordinal);
        Assert.DoesNotContain("error-estimate", spectrum.Diagnostics.Keys);
    }

    [Theory]
    [InlineData("exact", 1e6, 0.06, "basis states")]
    [InlineData("exact", 1, 1e-11, "rounding")]
    [InlineData("kramers", 1, 1e-4, "budget")]
    [InlineData("heom", 0, 1e4, "budget")]
    [InlineData("heom", 1e5, 0.06, "kramers")]
    public void A_case_out_of_reach_is_declined_with_the_reason(
        string name, double temperature, double gamma, string reason) =>
        Assert.Contains(reason, Solve.Decline(() => Method(name).Run(new(4, temperature, gamma, 1), Reference.Grid)));

    [Theory]
    [MemberData(nameof(Names))]
    public void Cancellation_ends_the_job(string name) =>
        Assert.Throws<OperationCanceledException>(() =>
            Method(name).Compute(new SpectrumRequest(Reference.Oscillator(4, 1), Reference.Grid, Method(name).With())
            {
                Cancellation = new CancellationToken(true),
            }));

    private static IMethod Method(string name) => All.Single(method => method.Name == name);

    private static double Tolerance(string name) => Method(name).With().Number("tolerance");
}
