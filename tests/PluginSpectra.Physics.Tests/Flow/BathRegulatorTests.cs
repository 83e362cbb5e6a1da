using System.Numerics;
using CsCheck;
using PluginSpectra.Toolkit;

namespace PluginSpectra.Physics.Tests.Flow;

public class BathRegulatorTests
{
    private static readonly Dictionary<string, Func<double, double, double>> Densities = new()
    {
        ["hb-cs"] = (k, omega) => k * omega * Math.Exp(-omega * omega / (k * k)),
        ["drude"] = (k, omega) => k * omega / (1 + omega * omega / (k * k)),
        ["negative"] = (k, omega) => k * omega * Math.Cos(omega / k) * Math.Exp(-omega / k),
        ["undefined"] = (k, omega) => omega * Math.Sqrt(k * k - omega * omega),
        ["ohmic"] = (k, omega) => k * omega,
        ["flat"] = (k, omega) => k * k * Math.Exp(-omega / k),
    };

    [Theory]
    [InlineData("hb-cs")]
    [InlineData("drude")]
    public void Bath_alone_gives_the_closed_form(string name)
    {
        var (derived, closed) = (new BathRegulator(Densities[name], 0.4), Shipped.Regulator(name, 0.4));
        Gen.Select(Gen.Double[-4, 4], Gen.Double[-9, 9]).Sample(
            (logK, logX) => AssertClose(closed.At, derived, Math.Pow(10, logK), Math.Pow(10, logK + logX), 2e-7),
            seed: "0000000000f5",
            iter: 500,
            threads: 1);
        AssertClose(closed.At, derived, 3, 0, 1e-15);
        Assert.Equal((Complex.Zero, Complex.Zero), derived.At(0, 1));
    }

    [Theory]
    [InlineData("hb-cs", 0.25, "frg_hb_cs_0.25")]
    [InlineData("drude", 1, "frg_drude_1")]
    public void Bath_alone_gives_the_reference_flow(string name, double alphaPrime, string column)
    {
        var rho = Frg.Run(Reference.Oscillator(4, 0.5), new BathRegulator(Densities[name], alphaPrime)).Values;
        Assert.InRange(Reference.L1(Reference.Grid, rho, Reference.Column(4, 0.5, column)), 0, 1e-4);
    }

    [Fact]
    public void Bath_may_have_a_scale_of_its_own()
    {
        // A Drude bath whose cutoff does not go to zero with k.
        static double Cutoff(double k) => 2 + k * k;
        var derived = new BathRegulator((k, omega) => k * omega / (1 + Math.Pow(omega / Cutoff(k), 2)), 1);
        var closed = WithDerivative((k, omega) => -k * omega / 2 / new Complex(omega / Cutoff(k), 1) - k * k);
        Gen.Select(Gen.Double[-9, 1], Gen.Double[-2, 2]).Sample(
            (logK, logOmega) =>
            {
                double k = Math.Pow(10, logK);
                AssertClose(closed, derived, k, Math.Pow(10, logOmega), 1e-6 * Cutoff(k) / k);
            },
            seed: "0000000000f6",
            threads: 1);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1.5)]
    public void Sharp_edge_gives_its_logarithm_away_from_the_edge(double offset)
    {
        var derived = new BathRegulator((k, omega) => omega <= k + offset ? k * omega : 0, 1);
        var closed = WithDerivative((k, omega) =>
            k * omega / 2 * new Complex(
                Math.Log(Math.Abs(k + offset - omega) / (k + offset + omega)) / Math.PI,
                omega < k + offset ? 1 : 0) - k * k);
        foreach (double k in new[] { 0.5, 1, 1.001, 7 })
        {
            Assert.All(
                new[] { 0.01, 0.3, 0.5, 2, 10, 1e3 },
                x => AssertClose(closed, derived, k, x * (k + offset), 2e-3 * (1 + offset / k)));

            // On the edge it stays finite, passive and consistent with its own derivative.
            Assert.All(Enumerable.Range(-20, 41).Select(i => (k + offset) * (1 + 0.007 * i)), omega =>
            {
                Assert.True(derived.At(k, omega).Value.Imaginary >= 0);
                AssertClose(WithDerivative((scale, w) => derived.At(scale, w).Value), derived, k, omega, 0.02);
            });
        }
    }

    [Fact]
    public void Flow_with_a_sharp_edge_converges_near_the_smooth_regulators()
    {
        var oscillator = new Oscillator(4, 1, 0.3, 1);
        var sharp = Frg.Run(oscillator, new BathRegulator((k, omega) => omega < k ? k * omega : 0, 0.25));
        Assert.Empty(sharp.Warnings);
        Assert.InRange(Frg.L1(sharp, Frg.Run(oscillator)), 0, 0.01);
    }

    [Fact]
    public void Sub_ohmic_bath_keeps_its_slow_tails()
    {
        // R_bath = k²/(1 + z) with z = √(−iω/k) falls off as a square root on both sides.
        static Complex Closed(double k, double omega) =>
            k * k / (1 + Complex.Sqrt(new Complex(0, -omega / k))) - 2 * k * k;
        var derived = new BathRegulator((k, omega) => 2 * Math.Abs(Closed(k, omega).Imaginary), 1);
        Assert.All(new[] { 1e-3, 0.2, 5, 1e3 }, omega => AssertClose(WithDerivative(Closed), derived, 2, omega, 2e-5));
    }

    [Theory]
    [InlineData("negative", "finite and not negative")]
    [InlineData("undefined", "NaN")]
    [InlineData("ohmic", "as ω → ∞")]
    [InlineData("flat", "as ω → 0")]
    public void Unusable_density_is_refused_with_the_reason(string name, string reason) =>
        Assert.Contains(
            reason,
            Assert.Throws<InvalidOperationException>(() => new BathRegulator(Densities[name], 1).At(1, 1)).Message);

    private static Func<double, double, (Complex, Complex)> WithDerivative(Func<double, double, Complex> value) =>
        (k, omega) => (value(k, omega), (value(1.0001 * k, omega) - value(0.9999 * k, omega)) / (0.0002 * k));

    private static void AssertClose(
        Func<double, double, (Complex, Complex)> expected,
        BathRegulator actual,
        double k,
        double omega,
        double tolerance)
    {
        var ((value, rate), (actualValue, actualRate)) = (expected(k, omega), actual.At(k, omega));
        Assert.InRange((actualValue - value).Magnitude / (k * k), 0, tolerance);
        Assert.InRange((actualRate - rate).Magnitude / k, 0, 2 * tolerance);
    }
}
