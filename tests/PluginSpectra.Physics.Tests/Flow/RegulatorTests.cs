using System.Numerics;
using CsCheck;
using MathNet.Numerics.Integration;
using PluginSpectra.Regulators.HeatBath;

namespace PluginSpectra.Physics.Tests.Flow;

public class RegulatorTests
{
    [Theory]
    [InlineData(0.3, 0, 0.9139311852712282, 0.3189156827715659)]
    [InlineData(2.5, 0, 0.0019304541362277093, 0.25172302461185764)]
    [InlineData(1, 1, 0.30474420525691254, 0.2082189382028316)]
    [InlineData(0.5, -1.5, 0.7420071828948633, 14.81894370296502)]
    [InlineData(-3, 0.01, 0.0009088307067415815, -0.20114646254019664)]
    [InlineData(20, 5, 0.006659221263207825, 0.02657402237908979)]
    [InlineData(0, 4, 0.1369994576250614, 0.0)]
    public void Faddeeva_function_matches_SciPy(double x, double y, double real, double imaginary) =>
        Assert.InRange((Faddeeva.W(new Complex(x, y)) - new Complex(real, imaginary)).Magnitude, 0, 1e-13);

    [Theory]
    [MemberData(nameof(Shipped.Names), MemberType = typeof(Shipped))]
    public void Real_axis_agrees_with_the_analytic_form_and_its_finite_difference(string name) =>
        Gen.Select(Gen.Double[-3, 3], Gen.Double[-2, 2], Gen.Double[-1, 4]).Sample(
            (logK, logX, alphaPrime) =>
            {
                var regulator = Shipped.Regulator(name, alphaPrime);
                double k = Math.Pow(10, logK), omega = k * Math.Pow(10, logX), h = 1e-5 * k;
                var (value, kDerivative) = regulator.At(k, omega);
                Assert.InRange((value - regulator.ValueAt(k, omega)).Magnitude / (k * k), 0, 1e-12);
                Complex difference = (regulator.ValueAt(k + h, omega) - regulator.ValueAt(k - h, omega)) / (2 * h);
                Assert.InRange((kDerivative - difference).Magnitude / k, 0, 1e-8);
            },
            seed: "0000000000f1",
            iter: 2000,
            threads: 1);

    [Theory]
    [MemberData(nameof(Shipped.Names), MemberType = typeof(Shipped))]
    public void Regulator_vanishes_at_the_end_of_the_flow(string name)
    {
        var regulator = Shipped.Regulator(name);
        foreach (double omega in new[] { 0, 1e-9, 1, 1e9 })
        {
            Assert.Equal(0, regulator.At(0, omega).Value.Magnitude);
            Assert.Equal(0, regulator.ValueAt(0, new Complex(omega, -omega)).Magnitude);
            Assert.True(Complex.IsFinite(regulator.At(0, omega).KDerivative));
        }
    }

    [Theory]
    [InlineData("hb-cs", 0.25)]
    [InlineData("hb-cs", -1)]
    [InlineData("drude", 0.25)]
    [InlineData("drude", 0)]
    public void Bath_regulator_is_the_spectral_integral_of_its_bath(string name, double alphaPrime)
    {
        // R(ω) − R(0) = (1/π) ∫ J(ν) ω²/(ν(ν² − ω²)) dν in the upper half-plane, with ν = k tan θ.
        const double K = 1.7;
        var omega = new Complex(0.9, 1.3);
        Complex Integrand(double theta)
        {
            double x = Math.Tan(theta), nu = K * x;
            double density = K * nu * (name == "drude" ? 1 / (1 + x * x) : Math.Exp(-x * x));
            return density * omega * omega / (nu * (nu * nu - omega * omega)) * K * (1 + x * x) / Math.PI;
        }

        Complex expected = GaussLegendreRule.ContourIntegrate(Integrand, 0, Math.PI / 2, 128) - alphaPrime * K * K;
        Assert.InRange((Shipped.Regulator(name, alphaPrime).ValueAt(K, omega) - expected).Magnitude, 0, 1e-10);
    }
}
