using System.Numerics;
using MathNet.Numerics.IntegralTransforms;
using MathNet.Numerics.Integration;
using PluginSpectra.Toolkit.Loops;
using PluginSpectra.Toolkit.Numerics;
using Correlator = PluginSpectra.Toolkit.Loops.Correlator;

namespace PluginSpectra.Physics.Tests.Flow;

public class LatticeTests
{
    private const double Gamma = 0.4;
    private static readonly double Truncation = Math.Sqrt(1 - Gamma * Gamma / 4);

    [Theory]
    [InlineData(64)]
    [InlineData(128)]
    [InlineData(2048)]
    public void Simd_transform_agrees_with_the_library(int size)
    {
        var random = new Random(size);
        Complex Draw(int index) => new(random.NextDouble(), random.NextDouble());
        Complex[] data = [.. Enumerable.Range(0, size).Select(Draw)];
        var fourier = new SplitFourier(size);
        for (int j = 0; j < size; j++)
        {
            fourier.Data[j] = data[j];
        }

        fourier.Transform();
        Fourier.Forward(data, FourierOptions.Matlab);
        Assert.All(
            Enumerable.Range(0, size),
            m => Assert.InRange((fourier.Data[m] - data[m]).Magnitude, 0, 1e-11));
    }

    [Fact]
    public void Midpoint_transforms_are_the_plain_sums()
    {
        const int Size = 64;
        var random = new Random(1);
        double[] Noise() => [.. Enumerable.Range(0, Size).Select(_ => random.NextDouble())];
        static double Phase(int n, int j) => Math.PI * (n + 0.5) * j / Size;
        double[] a = Noise(), b = Noise(), even = [.. a], odd = [.. b], re = new double[Size], im = new double[Size];
        var transform = new MidpointTransform(Size);
        transform.ToTime(even, odd);
        transform.ToFrequency(a, 2, re, im);
        Assert.All(Enumerable.Range(0, Size), i =>
        {
            Assert.Equal(a.Select((x, n) => x * Math.Cos(Phase(n, i))).Sum(), even[i], 1e-12);
            Assert.Equal(b.Select((x, n) => x * Math.Sin(Phase(n, i))).Sum(), odd[i], 1e-12);
            Assert.Equal(a.Select((x, j) => 2 * x * Math.Cos(Phase(i, j))).Sum(), re[i], 1e-12);
            Assert.Equal(a.Select((x, j) => 2 * x * Math.Sin(Phase(i, j))).Sum(), im[i], 1e-12);
        });
    }

    [Fact]
    public void Classical_oscillator_has_its_closed_forms_in_time_and_comes_back()
    {
        var lattice = new Lattice(1024, 0.15, new Statistics(3, IsClassical: true));
        var (g, inTime, back) = (Free(lattice), new Correlator(lattice.Size), new Response(lattice.Omega.Length));
        lattice.ToTime(g, inTime);
        Assert.All(Enumerable.Range(0, lattice.Size), j =>
        {
            double t = 0.15 * j, decay = Math.Exp(-Gamma * t / 2), rho = decay * Math.Sin(Truncation * t) / Truncation;
            Assert.Equal(rho, inTime.Rho[j], 1e-7);
            Assert.Equal(3 * (decay * Math.Cos(Truncation * t) + Gamma / 2 * rho), inTime.F[j], 1e-7);
        });

        lattice.ToFrequency(inTime.Rho, inTime.RhoKink, back);
        Assert.All(Enumerable.Range(0, lattice.Omega.Length), n => Assert.InRange((back[n] - g[n]).Magnitude, 0, 5e-6));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.003)]
    [InlineData(0.02)]
    [InlineData(1)]
    public void Quantum_variance_agrees_with_quadrature(double temperature)
    {
        var statistics = new Statistics(temperature);
        var lattice = new Lattice(512, 0.15, statistics);
        double Integrand(double s) =>
            statistics.Coth(Math.Exp(s)) * Propagator(Math.Exp(s)).Imaginary * Math.Exp(s) / Math.PI;
        Assert.Equal(SimpsonRule.IntegrateComposite(Integrand, -25, 12, 4000), lattice.Average(Free(lattice)), 1e-7);
    }

    private static Complex Propagator(double omega) => -1 / new Complex(omega * omega - 1, Gamma * omega);

    private static Response Free(Lattice lattice)
    {
        var g = new Response(lattice.Omega.Length);
        for (int n = 0; n < lattice.Omega.Length; n++)
        {
            g[n] = Propagator(lattice.Omega[n]);
        }

        return g;
    }
}
