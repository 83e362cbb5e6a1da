using MathNet.Numerics.Distributions;

namespace PluginSpectra.Harness.Correlators;

/// <summary>Noise as it passes through a linear map: as batches, which keep its correlation.</summary>
internal static class Scatter
{
    // Round numbers. 32 batches give a score's error to 13%, and a long series gets fewer, to stay within seconds.
    private const int MostBatches = 32;
    private const int FewestBatches = 8;
    private const int MostDeviates = 4_000_000;

    /// <summary>Batches about the mapped values, from independent errors. The same input gives the same.</summary>
    public static double[][] Batches(double[] errors, Func<double[], double[]> map, double[] mapped)
    {
        var random = new Random(1);
        int count = Math.Clamp(MostDeviates / Math.Max(errors.Length, mapped.Length), FewestBatches, MostBatches);
        double[] Draw(int _) => map(Array.ConvertAll(errors, error => error * Normal.Sample(random, 0, 1)));
        double[][] draws = [.. Enumerable.Range(0, count).Select(Draw)];
        double[] mean = Mean(draws);

        // One of B batches has √B times the error of their mean.
        double gain = Math.Sqrt(count);
        double[] Batch(double[] draw) => [.. mapped.Select((value, i) => value + gain * (draw[i] - mean[i]))];
        return Array.ConvertAll(draws, Batch);
    }

    /// <summary>The standard errors of the batches' mean.</summary>
    public static double[] Errors(double[][] batches)
    {
        double pairs = batches.Length * (batches.Length - 1.0);
        double Error(double mean, int i) => Math.Sqrt(batches.Sum(batch => Math.Pow(batch[i] - mean, 2)) / pairs);
        return [.. Mean(batches).Select(Error)];
    }

    private static double[] Mean(double[][] batches) =>
        [.. batches[0].Select((_, i) => batches.Average(batch => batch[i]))];
}
