using CsCheck;
using PluginSpectra.Toolkit;

namespace PluginSpectra.Physics.Tests;

public class HartreeTests
{
    [Theory]
    [InlineData(0.5, 1.8415070381)]
    [InlineData(1, 2.1092785715)]
    [InlineData(32, 8.5183764188)]
    public void Mass_matches_an_independent_solution(double temperature, double expected) =>
        Assert.Equal(expected, Hartree.MassSquared(Reference.Oscillator(4, temperature)), 1e-9);

    [Fact]
    public void Pure_quartic_vacuum_has_its_closed_form() =>
        Assert.Equal(Math.Cbrt(9), Hartree.MassSquared(new Oscillator(12, 0, 0.06, 0)), 1e-11);

    [Theory]
    [InlineData(1)]
    [InlineData(-12)]
    public void Mass_becomes_classical_at_high_temperature(double omega0Squared)
    {
        var hot = new Oscillator(4e-5, 1e5, 0.06, omega0Squared);
        Assert.Equal(Hartree.ClassicalMassSquared(hot), Hartree.MassSquared(hot), 1e-8);
    }

    [Fact]
    public void Mass_scales_with_the_unit_of_energy() =>
        Gen.Select(Gen.Double[-8, 8], Gen.Double[-50, 5], Gen.Double[0, 10]).Sample(
            (decades, omega0Squared, temperature) =>
            {
                double s = Math.Pow(10, decades);
                double scaled = Hartree.MassSquared(
                    new Oscillator(4 * s * s * s, temperature * s, s, omega0Squared * s * s));
                Assert.Equal(
                    1,
                    scaled / (s * s * Hartree.MassSquared(new Oscillator(4, temperature, 1, omega0Squared))),
                    1e-10);
            },
            seed: "0000000000a1",
            threads: 1);
}
