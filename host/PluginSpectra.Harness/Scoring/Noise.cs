using PluginSpectra.Harness.Jobs;

namespace PluginSpectra.Harness.Scoring;

/// <summary>What the noise of a spectrum and of its benchmark does to the scores, by a bootstrap.</summary>
internal sealed class Noise
{
    // Pairs of replicas without batches: 64 give an error to 9%, and a long grid gets fewer, to stay near a second.
    private const int MostPairs = 64;
    private const int FewestPairs = 8;
    private const int MostDeviates = 4_000_000;

    private readonly Dictionary<Score, double>[] ofSpectrum;
    private readonly Dictionary<Score, double>[] ofBenchmark;

    public Noise(double[] omega, SpectrumData spectrum, SpectrumData benchmark, double gamma)
    {
        Dictionary<Score, double> Scores(double[] rho, double[] reference) =>
            new Comparison(omega, rho, reference, gamma).Scores();

        bool itself = ReferenceEquals(spectrum, benchmark);
        ofSpectrum = [.. Replicas(spectrum).Select(replica => Scores(replica, itself ? replica : benchmark.Rho))];
        ofBenchmark = itself ? [] : [.. Replicas(benchmark).Select(replica => Scores(spectrum.Rho, replica))];
    }

    /// <summary>Null where there is no noise.</summary>
    public double? StandardError(Score score) =>
        Samples(score) is [_, ..] samples ? Math.Sqrt(samples.Sum(Variance)) : null;

    /// <summary>Noise twice over raises an l1 that is all noise by √2, and a real distance by less.</summary>
    public double L1Bias(double l1)
    {
        double rise = Samples(Score.L1).Sum(sample => sample.Average() - l1);
        return Math.Clamp(rise / (Math.Sqrt(2) - 1), 0, Math.Abs(l1));
    }

    // Spectra one standard error from a noisy one, in opposite pairs, so that linear effects cancel in their mean.
    private static IEnumerable<double[]> Replicas(SpectrumData spectrum)
    {
        foreach (double[] deviation in Deviations(spectrum))
        {
            yield return Sum(spectrum.Rho, 1, deviation);
            yield return Sum(spectrum.Rho, -1, deviation);
        }
    }

    private static IEnumerable<double[]> Deviations(SpectrumData spectrum)
    {
        // Each of B batches strays from their mean by √(B − 1) standard errors, with the true correlation in ω.
        if (spectrum.Batches is { Length: > 1 } batches)
        {
            double scale = 1 / Math.Sqrt(batches.Length - 1);
            double[] zero = new double[spectrum.Rho.Length];
            double[] offset = batches.Aggregate(zero, (sum, batch) => Sum(sum, -scale / batches.Length, batch));
            return batches.Select(batch => Sum(offset, scale, batch));
        }

        if (spectrum.Error is not { } errors || !Array.Exists(errors, error => error > 0))
        {
            return [];
        }

        // Box and Muller's method. A fixed seed keeps the report a pure function of the results.
        var random = new Random(1);
        double Normal() => Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(Math.Tau * random.NextDouble());
        int pairs = Math.Clamp(MostDeviates / errors.Length, FewestPairs, MostPairs);
        return Enumerable.Range(0, pairs).Select(_ => Array.ConvertAll(errors, error => error * Normal()));
    }

    /// <summary>x + a y.</summary>
    private static double[] Sum(double[] x, double a, double[] y)
    {
        double[] sum = new double[x.Length];
        for (int i = 0; i < sum.Length; i++)
        {
            sum[i] = x[i] + a * y[i];
        }

        return sum;
    }

    private static double Variance(double[] sample)
    {
        double mean = sample.Average();
        return sample.Average(value => (value - mean) * (value - mean));
    }

    // One sample for each independent source of noise.
    private List<double[]> Samples(Score score)
    {
        double[] Sample(Dictionary<Score, double>[] replicas) =>
            [.. replicas.Where(replica => replica.ContainsKey(score)).Select(replica => replica[score])];

        List<double[]> samples = [Sample(ofSpectrum), score.IsDistance ? Sample(ofBenchmark) : []];
        return samples.FindAll(sample => sample.Length > 1);
    }
}
