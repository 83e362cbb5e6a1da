namespace PluginSpectra.Harness.Plugins;

/// <summary>Keeps a spectrum's batches small. They only give error bars, yet are most of a stored job.</summary>
internal static class StoredBatches
{
    /// <summary>A round figure: 32 batches on about 15,000 frequencies.</summary>
    private const long MostValues = 500_000;

    private const int FewestBatches = 4;

    /// <summary>Against the 17 digits of a double, this halves a stored job.</summary>
    private const int Digits = 7;

    /// <summary>The largest power of ten that a double holds exactly.</summary>
    private const double LargestExactPower = 1e22;

    public static double[][] From(double[][] batches)
    {
        // The means of pairs are still independent and equally weighted.
        while (AreTooLarge(batches) && CanBePaired(batches))
        {
            batches = [.. batches.Chunk(2).Select(pair => Mean(pair[0], pair[1]))];
        }

        return Array.ConvertAll(batches, batch => Array.ConvertAll(batch, Rounded));
    }

    private static bool AreTooLarge(double[][] batches) => (long)batches.Length * batches[0].Length > MostValues;

    private static bool CanBePaired(double[][] batches) =>
        batches.Length % 2 == 0 && batches.Length / 2 >= FewestBatches;

    private static double[] Mean(double[] one, double[] other) => [.. one.Zip(other, (a, b) => (a + b) / 2)];

    private static double Rounded(double value)
    {
        double exponent = Math.Floor(Math.Log10(Math.Abs(value)));
        double scale = Math.Pow(10, Digits - 1 - exponent);
        return scale is >= 1 and <= LargestExactPower ? Math.Round(value * scale) / scale : value;
    }
}
