using System.Numerics;
using System.Runtime.Intrinsics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.IntegralTransforms;
using MathNet.Numerics.OdeSolvers;
using MathNet.Numerics.Statistics;
using PluginSpectra.Methods.Gsa;
using PluginSpectra.Toolkit.Numerics;
using PluginSpectra.Toolkit.Trajectories;
using State = MathNet.Numerics.LinearAlgebra.Vector<double>;

namespace PluginSpectra.Physics.Tests.Trajectories;

/// <summary>Each tuned kernel against the library or the plain equations.</summary>
public class KernelTests
{
    [Theory]
    [InlineData(4)]
    [InlineData(8)]
    [InlineData(16)]
    [InlineData(2048)]
    [InlineData(4096)]
    public void Transform_agrees_with_the_library(int length)
    {
        Lanes[] signal = Deviates(length, 1);
        var fourier = new LaneFourier(length);
        Lanes[] transform = Array.ConvertAll(fourier.Order, n => signal[n]);
        Lanes[] inParts = [.. transform], whole = [.. transform];
        fourier.Transform(transform);
        fourier.Transform<ComplexVector>(inParts);
        fourier.Transform<ComplexVector512>(whole);
        Assert.Equal(whole.Select(z => (z.Re, z.Im)), inParts.Select(z => (z.Re, z.Im)));

        for (int lane = 0; lane < Lanes.Count / 2; lane++)
        {
            Complex[] expected = Array.ConvertAll(signal, z => new Complex(z.Re[lane], z.Im[lane]));
            Fourier.Forward(expected, FourierOptions.Matlab);
            Assert.InRange(
                expected.Zip(transform, (e, z) => (e - new Complex(z.Re[lane], z.Im[lane])).Magnitude).Max(),
                0,
                1e-11);
        }
    }

    [Fact]
    public void Box_Muller_agrees_with_its_formula()
    {
        for (ulong i = 0; i < 20_000; i++)
        {
            ulong bits = NormalDeviates.Mix(i);
            uint radial = (uint)bits >> (int)(i % 32), angular = (uint)(bits >> 32);
            double radius = Math.Sqrt(-2 * Math.Log(((radial >> 1) | 1) / Math.ScaleB(1, 31)));
            var (sin, cos) = double.SinCosPi((int)angular / Math.ScaleB(1, 31));

            var (first, second) = NormalDeviates.BoxMuller(Vector512.Create(radial), Vector512.Create(angular));
            Assert.Equal(radius * cos, first[0], 5e-5);
            Assert.Equal(radius * sin, second[0], 5e-5);
        }
    }

    [Fact]
    public void Deviates_are_normal_and_unrelated_between_lanes_steps_and_streams()
    {
        const int count = 20_000;
        Lanes[] deviates = Deviates(count, 1);
        var all = Enumerable.Range(0, Lanes.Count).SelectMany(lane => deviates.Select(z => z[lane]));
        double[] sorted = [.. all.Order()];
        double distance = sorted.Select((z, i) => Math.Abs(Normal.CDF(0, 1, z) - (i + 0.5) / sorted.Length)).Max();

        // Kolmogorov's statistic exceeds 1.95 once in a thousand.
        Assert.InRange(distance * Math.Sqrt(sorted.Length), 0, 1.95);
        IEnumerable<double>[] others =
        [
            deviates.Select(z => z[1]),
            deviates.Select(z => z[8]),
            deviates.Skip(1).Append(0).Select(z => z[0]),
            Deviates(count, 2).Select(z => z[0]),
        ];
        Assert.All(
            others,
            other => Assert.InRange(Correlation.Pearson(deviates.Select(z => z[0]), other) * Math.Sqrt(count), -4, 4));
    }

    [Theory]
    [InlineData(0.06)]
    [InlineData(5)]
    public void Bath_polynomials_agree_with_the_formulas(double gamma)
    {
        var equations = new WidthEquations(1, 4, gamma, 2);
        var bath = new BathForces(equations, 0.125, 100, 1e-4);
        foreach (double c in new[] { 0.13, 1, 2, 6.25, 30, 99 })
        {
            bath.Evaluate(new(c), out var xp, out var xpSlope, out var pp, out var ppSlope);
            AssertForce(equations.ForceOnXp, xp[0], xpSlope[0]);
            AssertForce(equations.ForceOnPp, pp[0], ppSlope[0]);

            void AssertForce(Func<double, double> force, double value, double slope)
            {
                double size = Math.Abs(force(c) - force(2)) + Math.Abs(force(4) - force(2));
                Assert.Equal(force(c) - force(2), value, 3e-3 * size);
                Assert.Equal((force(1.001 * c) - force(0.999 * c)) / 0.002, c * slope, 3e-2 * size);
            }
        }
    }

    [Fact]
    public void Bath_polynomials_hold_over_the_widest_range_at_the_finest_accuracy()
    {
        var equations = new WidthEquations(0, 4, 0.06, 1);
        var bath = new BathForces(equations, 1e-3, 80, 1e-6);
        Assert.All(new[] { 0.002, 0.1, 3, 70 }, c =>
        {
            bath.Evaluate(new(c), out _, out _, out var pp, out _);
            Assert.Equal(equations.ForceOnPp(c), pp[0], 2e-5);
        });
    }

    [Theory]
    [InlineData(1, 0.06)]
    [InlineData(-1, 0.5)]
    [InlineData(1, 4)]
    public void Quartic_step_is_of_fourth_order(double massSquared, double gamma)
    {
        var well = new QuarticWell(massSquared, 4, 1);
        AssertFourthOrder(
            step => new QuarticTrajectories(well, new KickedOscillator(well.Curvature, gamma, step)),
            [well.Minimum, 0],
            (y, force) => [y[1], force - gamma * y[1] - massSquared * y[0] - 4.0 / 6 * Math.Pow(y[0], 3)]);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.06)]
    [InlineData(1)]
    public void Adiabatic_step_is_of_fourth_order(double gamma)
    {
        // The start is at rest, C = C₀, so that no force sets in abruptly.
        double c0 = 2;
        for (int i = 0; i < 100; i++)
        {
            c0 = 1 + 2 * new WidthEquations(1, 4, gamma, c0).F(c0);
        }

        var equations = new WidthEquations(1, 4, gamma, c0);
        var bath = new BathForces(equations, 0.9, 20, 1e-8);
        AssertFourthOrder(
            step => new AdiabaticTrajectories(
                equations,
                bath,
                new KickedOscillator(3, gamma, step),
                0,
                equations.F(c0)),
            [0, 0, equations.F(c0), 0, 0],
            equations.Derivatives);
    }

    private static Lanes[] Deviates(int count, ulong stream)
    {
        var deviates = new Lanes[count];
        new NormalDeviates(1, stream).Fill(deviates, 1);
        return deviates;
    }

    /// <summary>Drives the kernel and a fine Runge–Kutta solution with the same smooth pulse.</summary>
    private static void AssertFourthOrder(
        Func<double, ITrajectories> create, double[] start, Func<IList<double>, double, double[]> derivatives)
    {
        static double Pulse(double t) => 2 * Math.Exp(-(t - 6) * (t - 6));
        var exact = RungeKutta.FourthOrder(
            State.Build.Dense(start),
            0,
            20,
            4001,
            (t, y) => State.Build.Dense(derivatives(y, Pulse(t))));

        double Error(int every)
        {
            Lanes[] signal = [.. Enumerable.Range(0, 4000 / every).Select(n => (Lanes)Pulse(0.005 * every * n))];
            create(0.005 * every).Advance(signal);
            var lanes = Enumerable.Range(0, Lanes.Count);
            return signal.SelectMany((x, n) => lanes.Select(lane => Math.Abs(x[lane] - exact[every * n][0]))).Max();
        }

        Assert.InRange(Error(20), 0, 1e-3);
        Assert.InRange(Error(40) / Error(20), 12, 20);
    }
}
