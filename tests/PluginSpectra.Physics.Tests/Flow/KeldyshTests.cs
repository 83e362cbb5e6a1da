using System.Numerics;
using PluginSpectra.Toolkit;

namespace PluginSpectra.Physics.Tests.Flow;

/// <summary>The loops' public face, on diagrams with closed forms.</summary>
public class KeldyshTests
{
    private static readonly SpectrumRequest Request =
        new(new(1, 0.7, 0.3, 2), Reference.Grid, new([Keldysh.Tolerance]));

    [Fact]
    public void Arithmetic_in_frequency_and_time_gives_the_closed_form()
    {
        Spectrum spectrum = Keldysh.Perturbative(Request, 2, g =>
        {
            FrequencyFunction again = (3 * g.Rho - g.Rho).ToFrequency() / 2;
            return new SelfEnergy(3, ((again + g - 0.5 * g) / (1 + g)).Rho);
        });
        AssertDressedBy(spectrum, omega => 1.5 * Free(omega, 2) / (1 + Free(omega, 2)));
    }

    // Σ = G makes G = 1/(D − G) a quadratic, with D = m² − ω² − iγω.
    [Fact]
    public void Self_consistency_gives_the_semicircle()
    {
        Spectrum spectrum = Keldysh.SelfConsistent(Request, g => new SelfEnergy(3, g.Rho));
        static Complex Root(Complex free) => 2 * free / (1 + Complex.Sqrt(1 - 4 * free * free));
        AssertDressedBy(spectrum, omega => Root(Free(omega, 3)));
    }

    [Fact]
    public void The_sunset_as_one_product_in_time_matches_the_reference()
    {
        var request = new SpectrumRequest(Reference.Oscillator(4, 1), Reference.Grid, Request.Options);
        Spectrum spectrum = Keldysh.SelfConsistent(
            request, g => new SelfEnergy(1 + 2 * g.Average, 8 * (g.F * g.F - g.Rho * g.Rho / 12) * g.Rho));
        double[] reference = Reference.BeyondThePaper(4, 1, "2pi_sunset");
        Assert.InRange(Reference.L1(Reference.Grid, spectrum.Values, reference), 0, 1e-4);
    }

    [Fact]
    public void The_average_of_the_free_propagator_is_its_Matsubara_sum()
    {
        Spectrum spectrum = Keldysh.Perturbative(Request, 2, g => new SelfEnergy(g.Average, 0 * g.Rho));
        Assert.Equal(0.7 / 2 + BreitWigner.QuantumVariance(2, 0.3, 0.7), spectrum.Diagnostics["mass-squared"], 1e-5);
    }

    [Fact]
    public void Diagrams_that_make_no_sense_are_refused()
    {
        static string Refusal(Func<FrequencyFunction, TimeFunction> sigma) => Assert
            .Throws<InvalidOperationException>(() => Keldysh.Perturbative(Request, 2, g => new(3, sigma(g)))).Message;
        FrequencyFunction? kept = null;
        Assert.Contains("needs a factor Rho", Refusal(g => g.F * g.F));
        Assert.Contains("subtract its constant", Refusal(g => (1 + g).Rho));
        Assert.Contains("cannot be kept", Refusal(g => (kept ??= g).F * g.Rho));
        Assert.Throws<ArgumentException>(() => Keldysh.Perturbative(Request, -1, g => new(3, g.Rho)));
    }

    private static Complex Free(double omega, double massSquared) =>
        1 / new Complex(massSquared - omega * omega, -0.3 * omega);

    private static void AssertDressedBy(Spectrum spectrum, Func<double, Complex> sigma)
    {
        double Rho(double omega) => (1 / (1 / Free(omega, 3) - sigma(omega))).Imaginary / Math.PI;
        Assert.InRange(Reference.L1(Reference.Grid, spectrum.Values, [.. Reference.Grid.Select(Rho)]), 0, 1e-4);
    }
}
