using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using PluginSpectra.Methods.Heom;
using PluginSpectra.Toolkit;
using PluginSpectra.Toolkit.Matrices;
using PluginSpectra.Toolkit.Numerics;

namespace PluginSpectra.Physics.Tests.Matrices;

/// <summary>Each hand-written solver against MathNet or the plain formula.</summary>
public sealed class KernelTests : IDisposable
{
    private const int Size = 41;

    private readonly WorkBudget budget =
        new(1e12, 1e9, new SpectrumRequest(Reference.Oscillator(4, 1), Reference.Grid, new OptionValues([])));
    private readonly double[] source = [.. Enumerable.Range(0, Size).Select(i => Math.Cos(i * i))];
    private readonly Matrix<double> damped = Matrix<double>.Build.Dense(Size, Size, DampedRotation);

    public void Dispose() => budget.Dispose();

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
            var vector = CreateVector.Dense(banded.Eigenvectors(values.AsSpan(n))[0]);
            Assert.Equal(1, Math.Abs(dense.EigenVectors.Column(n).DotProduct(vector)), 1e-13);
        }
    }

    // Wilkinson's matrix has pairs that rounding cannot split, and without couplings they are equal.
    [Theory]
    [InlineData(1)]
    [InlineData(0)]
    public void Tridiagonal_eigenvalues_match_the_dense_solver_where_they_cluster(double coupling)
    {
        double[] diagonal = [.. Enumerable.Range(0, Size).Select(i => Math.Abs(i - 20.0))];
        double Element(int i, int j) => i == j ? diagonal[i] : Math.Abs(i - j) == 1 ? coupling : 0;
        var dense = Matrix<double>.Build.Dense(Size, Size, Element).Evd(Symmetricity.Symmetric);
        double[] values = Tridiagonal.Eigenvalues(diagonal, [.. Enumerable.Repeat(coupling, Size)], default);
        Assert.All(values, (value, n) => Assert.Equal(dense.EigenValues[n].Real, value, 1e-13));
    }

    // Trials hit these exactly, and at size 65 the last lies just above a power of two, where doubles are sparsest.
    [Fact]
    public void Tridiagonal_finds_the_levels_of_a_harmonic_oscillator() =>
        Assert.All(Enumerable.Range(1, 140), size =>
        {
            double[] levels = [.. Enumerable.Range(0, size).Select(n => n + 0.5)];
            double[] values = Tridiagonal.Eigenvalues(levels, new double[size], default);
            Assert.All(values, (value, n) => Assert.Equal(levels[n], value, 1e-13));
        });

    [Theory]
    [InlineData(0)]
    [InlineData(-1.5)]
    public void Band_resolvent_matches_dense_LU(double imaginary)
    {
        var resolvent = new BandResolvent(Band(), isReal: imaginary == 0, budget);
        double[] re = Padded(source), im = new double[re.Length];
        resolvent.Factor(3);
        resolvent.Factor(new Complex(0.2, imaginary));
        resolvent.Solve(re, im);
        Assert.All(
            Resolve(new Complex(0.2, imaginary)),
            (expected, i) => Assert.Equal(0, (expected - new Complex(re[i], im[i])).Magnitude, 1e-10));
    }

    [Fact]
    public void Reduced_model_matches_dense_LU()
    {
        double[] omega = [1e-3, 0.5, 1, 3, 1e9];
        void Fill(DenseMatrix matrix)
        {
            foreach (var (i, j, value) in damped.EnumerateIndexed())
            {
                matrix[i, j] = value;
            }
        }

        var model = new ReducedModel(Fill, source, source, budget);
        Complex[] values = model.Propagator(omega);
        Complex Expected(double at) => Resolve(new Complex(0, -at)).DotProduct(CreateVector.Dense(source).ToComplex());
        Assert.All(omega, (at, i) => Assert.Equal(0, (values[i] / Expected(at) - 1).Magnitude, 1e-10));
        Assert.Equal(0, (CreateVector.Dense(model.State(3)) - Resolve(new Complex(0, -3))).L2Norm(), 1e-10);
    }

    [Fact]
    public void Gmres_solves_the_system()
    {
        BandMatrix band = Band();
        void Sweep(Span<double> v, Span<double> z, Span<double> defect)
        {
            v.CopyTo(z);
            v.CopyTo(defect);
            Kernels.Scale(defect, -1);
            band.AddProduct(z, [], defect, []);
        }

        double[] solution = Padded(source);
        new Gmres(solution.Length, budget).Solve(Sweep, solution, 1e-12, Size);
        Assert.All(damped * CreateVector.Dense(solution[..Size]), (value, i) => Assert.Equal(source[i], value, 1e-10));
    }

    [Fact]
    public void Workspace_gives_zeros_again_and_keeps_to_its_limit()
    {
        using var memory = new Workspace(1e8);
        ArraySegment<double> kept = memory.Take(5);
        kept.AsSpan().Fill(1);
        var top = memory.Top;
        foreach (int count in new[] { 700_000, 3_000_000, 12_000_000 })
        {
            Span<double> taken = memory.Take(count);
            Assert.False(taken.ContainsAnyExcept(0));
            taken.Fill(2);
            memory.Top = top;
        }

        Assert.Equal([1, 1, 1, 1, 1], kept.ToArray());
        Assert.Throws<OutOfReachException>(() => memory.Take(13_000_000));
    }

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

    private static double[] Padded(double[] x) => [.. x, .. new double[Panels.Padded(x.Length) - x.Length]];

    private BandMatrix Band()
    {
        void Fill(int i, BandMatrix.RowBuilder row)
        {
            foreach (var (j, value) in damped.Row(i).EnumerateIndexed(Zeros.Include).Where(entry => entry.Item2 != 0))
            {
                row.Add(j, value);
            }
        }

        return new BandMatrix(Size, Size, Fill, budget);
    }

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
