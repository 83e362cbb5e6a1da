namespace PluginSpectra.Harness.Plugins;

/// <summary>Keeps a spectrum's batches small. They only give error bars, yet are most of a stored job.</summary>
internal static class StoredBatches
{
    /// <summary>A round figure: 32 batches on about 15,000 frequencies.</summary>
    private const long MostValues = 500_000;

    private const int FewestBatches = 4;

    public static double[][] From(double[][] batches)
    {
        // The means of pairs are still independent and equally weighted.
        while (AreTooLarge(batches) && CanBePaired(batches))
        {
            batches = [.. batches.Chunk(2).Select(pair => Mean(pair[0], pair[1]))];
        }

        return batches;
    }

    private static bool AreTooLarge(double[][] batches) => (long)batches.Length * batches[0].Length > MostValues;

    private static bool CanBePaired(double[][] batches) =>
        batches.Length % 2 == 0 && batches.Length / 2 >= FewestBatches;

    private static double[] Mean(double[] one, double[] other) => [.. one.Zip(other, (a, b) => (a + b) / 2)];
}
