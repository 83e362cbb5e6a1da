using CsCheck;
using PluginSpectra.Harness.Model;
using PluginSpectra.Harness.Studies;

namespace PluginSpectra.Harness.Tests;

public class InputTests
{
    [Theory]
    [InlineData("1/32", 0.03125)]
    [InlineData("1e-3", 0.001)]
    [InlineData("-.5", -0.5)]
    [InlineData("−12", -12)]
    public void Numbers_read_as_written(string text, double expected) =>
        Assert.Equal(expected, Numbers.Parse(text, "x"));

    [Theory]
    [InlineData("1/0")]
    [InlineData("1/Infinity")]
    [InlineData("NaN")]
    [InlineData("1e999")]
    [InlineData("1/2/3")]
    [InlineData("1,000.5")]
    [InlineData("")]
    public void What_is_no_finite_number_is_refused(string text) =>
        Assert.Throws<InputException>(() => Numbers.Parse(text, "x"));

    [Fact]
    public void Printed_numbers_read_back_exactly() => Gen.Double.Where(double.IsFinite).Sample(
        value => Numbers.Parse(Numbers.Exact(value), "x") == value, seed: "0000000000a2", iter: 2000, threads: 1);

    [Theory]
    [MemberData(nameof(Reference.Cases), MemberType = typeof(Reference))]
    public void The_papers_cases_keep_the_usual_grid(double lambda, double temperature) =>
        Assert.Equal(new GridSpec(750, 0.02), new GridChoice().For(Reference.Oscillator(lambda, temperature)));

    [Fact]
    public void An_unset_grid_holds_the_sum_rule_of_any_harmonic_line() =>
        Gen.Select(Gen.Double[-3, 3], Gen.Double[-3, 1.3]).Sample(
            (scale, damping) =>
            {
                double omega0 = Math.Pow(10, scale), gamma = omega0 * Math.Pow(10, damping);
                FrequencyGrid grid = new GridChoice().For(new(0, 1, gamma, omega0 * omega0)).Create();
                double[] rho = [.. grid.Select(omega => BreitWigner.Rho(omega, omega0 * omega0, gamma))];
                Assert.Equal(1, Reference.SumRule(grid, rho, gamma), 5e-3);
            },
            seed: "0000000000a3",
            threads: 1);

    [Fact]
    public void A_grid_that_the_user_sets_is_kept() =>
        Assert.Equal(new GridSpec(30, 0.1), new GridChoice(3, 0.1).For(new(400, 400, 0.001, 1)));

    [Fact]
    public void A_spec_ignores_spaces_around_its_parts()
    {
        var spec = PluginSpec.Parse(" FRG : Regulator = drude, regulator.alpha-prime=1/4,");
        Assert.Equal("FRG", spec.Name);
        Assert.Equal([("Regulator", "drude"), ("regulator.alpha-prime", "1/4")], spec.Options);
    }

    [Fact]
    public void A_decimal_comma_in_a_spec_is_ambiguous() => Assert.Contains(
        "'tolerance=0.05'", Assert.Throws<InputException>(() => PluginSpec.Parse("gsa:tolerance=0,05")).Message);
}
