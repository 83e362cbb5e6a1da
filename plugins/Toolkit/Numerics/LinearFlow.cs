using MathNet.Numerics.LinearAlgebra;

namespace PluginSpectra.Toolkit.Numerics;

/// <summary>The exact solution of y′ = Ly over one step. MathNet has no matrix exponential.</summary>
internal static class LinearFlow
{
    // With an exponent of size 1, the last term is 1/20!, below rounding. The second limit is a round one.
    private const int TaylorOrder = 20, MostSquarings = 60;

    /// <summary>
    /// e^(Lh), by squaring a Taylor series. Unlike a closed form, it has no special case at critical damping.
    /// </summary>
    public static Matrix<double> Over(double step, double[,] generator)
    {
        var exponent = Matrix<double>.Build.DenseOfArray(generator) * step;

        // The diagonal and the products of opposite entries measure the exponent's size in any unit of time.
        double size = Math.Sqrt(exponent.PointwiseMultiply(exponent.Transpose()).Enumerate().Sum(Math.Abs));
        int squarings = (int)Math.Clamp(Math.Ceiling(Math.Log2(size)), 0, MostSquarings);
        exponent /= Math.ScaleB(1, squarings);

        var identity = Matrix<double>.Build.DenseIdentity(exponent.RowCount);
        var flow = identity;
        for (int order = TaylorOrder; order >= 1; order--)
        {
            flow = identity + exponent * flow / order;
        }

        for (int i = 0; i < squarings; i++)
        {
            flow *= flow;
        }

        return flow;
    }
}
