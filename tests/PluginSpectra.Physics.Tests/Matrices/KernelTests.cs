using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using PluginSpectra.Methods.Heom;
using PluginSpectra.Toolkit;
using PluginSpectra.Toolkit.Matrices;
using PluginSpectra.Toolkit.Numerics;

namespace PluginSpectra.Physics.Tests.Matrices;

/// <summary>Each hand-written solver against MathNet or the plain formula.</summary>
public class KernelTests
{
    private const int Size = 41;

    private readonly WorkBudget budget =
        new(1e12, 1e9, new SpectrumRequest(Reference.Oscillator(4, 1), Reference.Grid, new OptionValues([])));
    private readonly double[] source = [.. Enumerable.Range(0, Size).Select(i => Math.Cos(i * i))];
    private readonly Matrix<double> damped = Matrix<double>.Build.Dense(Size, Size, DampedRotation);

    [Fact]
    public void Pentadiagonal_eigenpairs_match_the_dense_solver()
    {
        static double[] Band(int k) => [.. Enumerable.Range(1, Size).Select(i => Math.Sin(k * i * i))];
        double[][] bands = [Band(1), Band(2), Band(3)];
        double Element(int i, int j) => Math.Abs(i - j) < 3 ? bands[Math.Abs(i - j)][Math.Min(i, j)] : 0;
        var dense = Matrix<double>.Build.Dense(Size, Size, Element).Evd(Symmetricity.Symmetric);
        var banded = new Pentadiagonal(bands[0], bands[1], bands[2]);
        double[] values = banded.Eigenvalues(default);
        for (int n = 0; n < Size; n++)
        {
            Assert.Equal(dense.EigenValues[n].Real, values[n], 1e-13);
            Assert.Equal(
                1,
                Math.Abs(dense.EigenVectors.Column(n).DotProduct(CreateVector.Dense(banded.Eigenvector(values[n])))),
                1e-13);
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(-1.5)]
    public void Band_resolvent_matches_dense_LU(double imaginary)
    {
        void Fill(int i, BandMatrix.RowBuilder row)
        {
            foreach (var (j, value) in damped.Row(i).EnumerateIndexed(Zeros.Include).Where(entry => entry.Item2 != 0))
            {
                row.Add(j, value);
            }
        }

        var band = new BandMatrix(Size, Size, Fill, budget);
        double[] re = [.. source], im = new double[Size];
        new BandResolvent(band, new Complex(0.2, imaginary), budget).Solve(re, im);
        Assert.All(
            Resolve(new Complex(0.2, imaginary)),
            (expected, i) => Assert.Equal(0, (expected - new Complex(re[i], im[i])).Magnitude, 1e-10));
    }

    [Fact]
    public void Reduced_model_matches_dense_LU()
    {
        double[] omega = [1e-3, 0.5, 1, 3, 1e9];
        Complex[] values = new ReducedModel(Multiply, source, source, budget).Propagator(omega);
        Complex Expected(double at) => Resolve(new Complex(0, -at)).DotProduct(CreateVector.Dense(source).ToComplex());
        Assert.All(omega, (at, i) => Assert.Equal(0, (values[i] / Expected(at) - 1).Magnitude, 1e-10));
    }

    [Fact]
    public void Gmres_solves_the_system() =>
        Assert.All(
            Multiply(Gmres.Solve(Multiply, v => v, source, 1e-12, Size, budget).Solution),
            (value, i) => Assert.Equal(source[i], value, 1e-10));

    [Fact]
    public void Dense_grid_interpolates_a_narrow_line_from_few_samples()
    {
        double[] omega = [.. FrequencyGrid.Uniform(1e-4, 100_000)];
        int samples = 0;
        double[] values = DenseGrid.Sample(
            omega,
            run => Array.ConvertAll(run, at => (samples++, BreitWigner.Rho(at, 2, 1e-3)).Item2),
            default);
        Assert.InRange(omega.Select((at, i) => Math.Abs(values[i] / BreitWigner.Rho(at, 2, 1e-3) - 1)).Max(), 0, 1e-10);
        Assert.InRange(samples, 1, omega.Length / 10);
    }

    [Theory]
    [InlineData(1, 0.3)]
    [InlineData(4, 5)]
    [InlineData(12, 40)]
    public void Pade_poles_sum_to_the_hyperbolic_cotangent(int poles, double x) =>
        Assert.Equal(
            1 / Math.Tanh(x / 2),
            2 / x + PadePoles.Take(poles, 1).Sum(pole => pole.Weight * x / (x * x + pole.Rate * pole.Rate)),
            1e-7);

    private double[] Multiply(double[] x) => [.. damped * CreateVector.Dense(x)];

    private MathNet.Numerics.LinearAlgebra.Vector<Complex> Resolve(Complex shift)
    {
        var shifted = Matrix<Complex>.Build.DenseIdentity(Size) * shift - damped.ToComplex();
        return shifted.Solve(CreateVector.Dense(source).ToComplex());
    }

    private static double DampedRotation(int i, int j)
    {
        double coupling = Math.Abs(i - j) > 11 ? 0 : Math.Sign(i - j) * Math.Sin(i * j + 1);
        return i == j ? -0.05 * i : coupling;
    }
}
