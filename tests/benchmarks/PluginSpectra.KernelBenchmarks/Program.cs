// Times each of the toolkit's own kernels against the library routine that does the same job, and a flow.
using System.Numerics;
using System.Numerics.Tensors;
using FftFlat;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Random;
using PluginSpectra.Contracts;
using PluginSpectra.KernelBenchmarks;
using PluginSpectra.Toolkit.Matrices;
using PluginSpectra.Toolkit.Numerics;

Array.ForEach([7, 27, 100, 1024, 16384], VectorKernels);
Array.ForEach([256, 2048, 16384], Transforms);
Deviates(1024);
Eigenpairs(300);
Resolvents(400, 20);
Frequencies(100, 64);
FlowParts.Run();

static double[] Signal(int count) => [.. Enumerable.Range(1, count).Select(i => Math.Sin((double)i * i))];

static WorkBudget Unlimited()
{
    var request = new SpectrumRequest(new(4, 1, 0.06, 1), FrequencyGrid.Uniform(1, 1), new OptionValues([]));
    return new(double.MaxValue, double.MaxValue, request);
}

static void VectorKernels(int n)
{
    double[] x = Signal(n), y = Signal(n);
    Race.Run($"Dot {n}", () => y[0] = Kernels.Dot(x, x), () => y[0] = TensorPrimitives.Dot<double>(x, x));
    Race.Run(
        $"AddScaled {n}",
        () => Kernels.AddScaled(y, 0.5, x),
        () => TensorPrimitives.MultiplyAddEstimate<double>(x, 0.5, y, y));
    Race.Run($"Scale {n}", () => Kernels.Scale(y, -1), () => TensorPrimitives.Multiply<double>(y, -1, y));
    if (n % Spans.Block != 0)
    {
        return;
    }

    Race.Run($"Sum {n}", () => y[0] = Spans.Sum(x), () => y[0] = TensorPrimitives.Sum<double>(x));
    Race.Run(
        $"SumOfMagnitudes {n}",
        () => y[0] = Spans.SumOfMagnitudes(x),
        () => y[0] = TensorPrimitives.SumOfMagnitudes<double>(x));
    Race.Run(
        $"LargestMagnitude {n}",
        () => y[0] = Spans.LargestMagnitude(x),
        () => y[0] = TensorPrimitives.MaxMagnitude<double>(x));
}

// The data stay zero, so that repeated transforms cannot overflow.
static void Transforms(int n)
{
    var (library, data) = (new FastFourierTransform(n), new Complex[n]);
    Race.Run($"SplitFourier {n}", new SplitFourier(n).Transform, () => library.Forward(data));

    var (fourier, lanes) = (new LaneFourier(n), new AlignedBuffer<Lanes>(n));
    Race.Run($"LaneFourier 8 x {n}", () => fourier.Transform(lanes.Span), () =>
    {
        for (int lane = 0; lane < Lanes.Count / 2; lane++)
        {
            library.Forward(data);
        }
    });
}

static void Deviates(int n)
{
    var (ours, lanes) = (new NormalDeviates(1, 1), new AlignedBuffer<Lanes>(n));
    var (library, samples) = (new Normal(new Xoshiro256StarStar(1, false)), new double[n * Lanes.Count]);
    Race.Run($"NormalDeviates {samples.Length}", () => ours.Fill(lanes.Span, 1), () => library.Samples(samples));
}

static void Eigenpairs(int n)
{
    double[] band = Signal(n);
    var banded = new Pentadiagonal(band, band, band);
    var dense = CreateMatrix.Dense(n, n, (i, j) => Math.Abs(i - j) < 3 ? band[Math.Min(i, j)] : 0);
    void Ours()
    {
        double[] values = banded.Eigenvalues(default);
        for (int done = 0; done < n;)
        {
            done += banded.Eigenvectors(values.AsSpan(done)).Length;
        }
    }

    Race.Run($"Pentadiagonal {n}", Ours, () => dense.Evd(Symmetricity.Symmetric));
}

static Matrix<double> Damped(int n, int width) =>
    CreateMatrix.Dense(n, n, (i, j) => i == j ? -1 : Math.Abs(i - j) > width ? 0 : Math.Sign(i - j) * Math.Sin(i * j));

static void Resolvents(int n, int width)
{
    var (matrix, shift, budget) = (Damped(n, width), new Complex(0.1, -1), Unlimited());
    void Fill(int i, BandMatrix.RowBuilder row)
    {
        for (int j = Math.Max(i - width, 0); j <= Math.Min(i + width, n - 1); j++)
        {
            row.Add(j, matrix[i, j]);
        }
    }

    var banded = new BandResolvent(new BandMatrix(n, n, Fill, budget), isReal: false, budget);
    var dense = CreateMatrix.DenseIdentity<Complex>(n) * shift - matrix.ToComplex();

    // The same shift again would cost nothing.
    Race.Run($"BandResolvent {n}, ±{width}", () => banded.Factor(shift = Complex.Conjugate(shift)), () => dense.LU());
}

static void Frequencies(int n, int count)
{
    var (matrix, source, omega) = (Damped(n, n), Signal(n), Signal(count));
    var (dense, kick) = (matrix.ToComplex(), CreateVector.Dense(source).ToComplex());
    var identity = CreateMatrix.DenseIdentity<Complex>(n);
    WorkBudget budget = Unlimited();
    void Fill(DenseMatrix target)
    {
        for (int k = 0; k < n * n; k++)
        {
            target[k % n, k / n] = matrix.At(k % n, k / n);
        }
    }

    Race.Run(
        $"ReducedModel {n}, {count} ω",
        () => new ReducedModel(Fill, source, source, budget).Propagator(omega),
        () => Array.ForEach(omega, at => (identity * new Complex(0, -at) - dense).Solve(kick)));
}
