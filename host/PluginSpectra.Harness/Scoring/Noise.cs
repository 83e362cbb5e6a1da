using PluginSpectra.Harness.Jobs;

namespace PluginSpectra.Harness.Scoring;

/// <summary>Spectra that lie one standard error from a noisy one, in opposite pairs, so that linear effects cancel in their mean.</summary>
internal static class Noise
{
    private const int Work = 4_000_000;

    public static IEnumerable<double[]> Replicas(SpectrumData spectrum) => Deviations(spectrum).SelectMany(deviation => new[]
    {
        spectrum.Rho.Zip(deviation, (rho, shift) => rho + shift).ToArray(),
        spectrum.Rho.Zip(deviation, (rho, shift) => rho - shift).ToArray(),
    });

    private static IEnumerable<IEnumerable<double>> Deviations(SpectrumData spectrum)
    {
        // Of B batches, each strays from their mean by √(B − 1) standard errors, with the true correlation between frequencies.
        if (spectrum.Batches is { Length: > 1 } batches)
        {
            double[] mean = [.. Enumerable.Range(0, spectrum.Rho.Length).Select(i => batches.Average(batch => batch[i]))];
            return batches.Select(batch => batch.Zip(mean, (value, centre) => (value - centre) / Math.Sqrt(batches.Length - 1)));
        }

        // A fixed seed keeps the report a pure function of the results.
        var random = new Random(1);
        double Normal() => Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(Math.Tau * random.NextDouble());
        return spectrum.Error is { } errors && Array.Exists(errors, error => error > 0)
            ? Enumerable.Range(0, Math.Clamp(Work / errors.Length, 8, 64)).Select(_ => Array.ConvertAll(errors, error => error * Normal()))
            : [];
    }
}
