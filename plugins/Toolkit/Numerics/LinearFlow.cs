namespace PluginSpectra.Toolkit.Numerics;

/// <summary>The exact solution of y′ = Ly over one step.</summary>
/// <remarks>MathNet has no matrix exponential, and loading its matrices would add 15 ms to a first job.</remarks>
internal static class LinearFlow
{
    // With an exponent of size 1, the last term is 1/20!, below rounding. The second limit is a round one.
    private const int TaylorOrder = 20, MostSquarings = 60;

    /// <summary>
    /// e^(Lh), by squaring a Taylor series. Unlike a closed form, it has no special case at critical damping.
    /// </summary>
    public static double[,] Over(double step, double[,] generator)
    {
        int n = generator.GetLength(0);
        int squarings = (int)Math.Clamp(Math.Ceiling(Math.Log2(step * Rate(generator))), 0, MostSquarings);
        double shortStep = Math.ScaleB(step, -squarings);

        // Horner's rule. The first pass gives the identity.
        double[,] flow = new double[n, n];
        for (int order = TaylorOrder + 1; order >= 1; order--)
        {
            flow = Product(shortStep / order, generator, flow);
            for (int i = 0; i < n; i++)
            {
                flow[i, i] += 1;
            }
        }

        for (int i = 0; i < squarings; i++)
        {
            flow = Product(1, flow, flow);
        }

        return flow;
    }

    // The diagonal and the products of opposite entries measure L's size in any unit of time.
    private static double Rate(double[,] generator)
    {
        double sum = 0;
        for (int i = 0; i < generator.GetLength(0); i++)
        {
            for (int j = 0; j < generator.GetLength(1); j++)
            {
                sum += Math.Abs(generator[i, j] * generator[j, i]);
            }
        }

        return Math.Sqrt(sum);
    }

    private static double[,] Product(double factor, double[,] a, double[,] b)
    {
        int n = a.GetLength(0);
        double[,] product = new double[n, n];
        for (int entry = 0; entry < n * n; entry++)
        {
            var (i, j) = Math.DivRem(entry, n);
            for (int k = 0; k < n; k++)
            {
                product[i, j] += factor * a[i, k] * b[k, j];
            }
        }

        return product;
    }
}
