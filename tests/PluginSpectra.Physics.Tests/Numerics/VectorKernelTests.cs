using System.Numerics;
using System.Numerics.Tensors;
using PluginSpectra.Toolkit.Numerics;

namespace PluginSpectra.Physics.Tests.Numerics;

/// <summary>Each vector kernel against TensorPrimitives.</summary>
public class VectorKernelTests
{
    private const double Rounding = 1e-13;

    [Fact]
    public void Kernels_agree_with_the_library_at_every_remainder()
    {
        for (int length = 1; length <= 70; length++)
        {
            double[] x = Signal(length, 1), y = Signal(length, 2), expected = new double[length];
            Assert.Equal(TensorPrimitives.Dot<double>(x, y), Kernels.Dot(x, y), Rounding);
            Assert.Equal(TensorPrimitives.Norm<double>(x), Kernels.Norm(x), Rounding);

            TensorPrimitives.MultiplyAdd<double>(x, -0.3, y, expected);
            Kernels.AddScaled(y, -0.3, x);
            Assert.InRange(TensorPrimitives.Distance<double>(expected, y), 0, Rounding);

            TensorPrimitives.Multiply<double>(x, 1.7, expected);
            Kernels.Scale(x, 1.7);
            Assert.Equal(expected, x);
        }
    }

    [Fact]
    public void A_combination_is_the_plain_sum_at_every_remainder()
    {
        for (int length = 1; length <= 70; length++)
        {
            double[] x = Signal(length, 1), y = Signal(length, 2), sum = Signal(length, 3);
            double[] expected = [.. sum.Select((start, i) => start + 2 * x[i] - 0.3 * y[i])];
            Spans.Combine(sum, sum, [2, -0.3], [x, y]);
            Assert.InRange(TensorPrimitives.Distance<double>(expected, sum), 0, Rounding);
        }
    }

    [Fact]
    public void Logarithms_agree_with_the_library()
    {
        for (double x = 1e-300; x < 1e300; x *= 1.07)
        {
            Assert.Equal(Math.Log(x), Logarithm.Of(Vector.Create(x))[0], 1e-15 * (1 + Math.Abs(Math.Log(x))));
        }
    }

    [Theory]
    [InlineData(Spans.Block)]
    [InlineData(9 * Spans.Block)]
    public void Sums_agree_with_the_library(int length)
    {
        double[] x = Signal(length, 3);
        Assert.Equal(TensorPrimitives.Sum<double>(x), Spans.Sum(x), Rounding);
        Assert.Equal(TensorPrimitives.SumOfMagnitudes<double>(x), Spans.SumOfMagnitudes(x), Rounding);
        Assert.Equal(Math.Abs(TensorPrimitives.MaxMagnitude<double>(x)), Spans.LargestMagnitude(x));
    }

    private static double[] Signal(int length, int rate) =>
        [.. Enumerable.Range(1, length).Select(i => Math.Sin(rate * i * i))];
}
