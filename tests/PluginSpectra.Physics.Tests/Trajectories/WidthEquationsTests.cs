using CsCheck;
using MathNet.Numerics.Integration;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.OdeSolvers;
using PluginSpectra.Methods.Gsa;
using PluginSpectra.Toolkit;

namespace PluginSpectra.Physics.Tests.Trajectories;

public class WidthEquationsTests
{
    [Theory]
    [InlineData(1.8415070381, 0.3633568237)]
    [InlineData(8.5183764188, 0.1702014497)]
    public void Static_width_matches_an_independent_value(double c0, double expected) =>
        Assert.Equal(expected, new WidthEquations(1, 4, 0.06, c0).F(c0), 1e-9);

    [Theory]
    [InlineData(0.5)]
    [InlineData(2)]
    [InlineData(2.000001)]
    [InlineData(20)]
    public void Bath_terms_equal_their_integrals_at_any_damping(double gamma)
    {
        var equations = new WidthEquations(1, 4, gamma, 3);
        double Integral(Func<double, double> f) =>
            GaussLegendreRule.Integrate(u => f(Math.Tan(u)) / Math.Pow(Math.Cos(u), 2), 0, Math.PI / 2, 1024);

        Assert.Equal(Integral(omega => BreitWigner.Rho(omega, 1, gamma)), equations.F(1), 1e-8);
        Assert.Equal(
            Integral(omega => omega * omega * (BreitWigner.Rho(omega, 1, gamma) - BreitWigner.Rho(omega, 3, gamma))),
            equations.DeltaK(1),
            1e-7);
    }

    [Fact]
    public void Closed_system_conserves_energy_and_the_determinant() =>
        Gen.Select(Gen.Double[0, 2], Gen.Double[0.5, 8], Gen.Double[-2, 2], Gen.Double[0.2, 1]).Sample(
            (omega0Squared, lambda, start, width) =>
            {
                // The equations hold σ_pp less C₀F(C₀), which is 1 here.
                var equations = new WidthEquations(omega0Squared, lambda, 0, 4);
                var path = RungeKutta.FourthOrder(
                    Vector<double>.Build.Dense([start, 1, width, 0.1, 0.5]),
                    0,
                    10,
                    5001,
                    (_, y) => Vector<double>.Build.Dense(equations.Derivatives(y, 0)));

                double Determinant(Vector<double> y) => y[2] * (y[4] + 1) - y[3] * y[3];
                double Energy(Vector<double> y) =>
                    (y[1] * y[1] + y[4] + 1) / 2 + omega0Squared / 2 * (y[0] * y[0] + y[2])
                    + lambda / 24 * (Math.Pow(y[0], 4) + 6 * y[0] * y[0] * y[2] + 3 * y[2] * y[2]);

                Assert.True(path.Max(y => y[2]) > 1.05 * path.Min(y => y[2]));
                Assert.Equal(1, Energy(path[^1]) / Energy(path[0]), 1e-6);
                Assert.Equal(1, Determinant(path[^1]) / Determinant(path[0]), 1e-6);
            },
            seed: "0000000000a1",
            iter: 20,
            threads: 1);

    [Fact]
    public void Only_a_deep_double_well_holds_a_localized_state()
    {
        var deep = new WidthEquations(-12, 24, 0.06, 1);
        double width = deep.LocalizedWidth()!.Value, x = Math.Sqrt(-6 * deep.Curvature(0, width) / 24);
        double[] rates = deep.Derivatives([x, 0, width, 0, deep.DeltaK(deep.Curvature(x, width))], 0);

        Assert.All(rates, rate => Assert.Equal(0, rate, 1e-10));
        Assert.Null(new WidthEquations(-1, 4, 0.06, 1).LocalizedWidth());
        Assert.Null(new WidthEquations(1, 4, 0.06, 1).LocalizedWidth());
    }
}
