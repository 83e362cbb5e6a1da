using PluginSpectra.Harness.Jobs;

namespace PluginSpectra.Harness.Scoring;

/// <summary>A score, with its standard error where there is noise.</summary>
internal readonly record struct Estimate(double Value, double? Error);

/// <summary>Every score that exists for one spectrum against one benchmark. <paramref name="L1Bias"/> bounds how much of l1 is mere noise.</summary>
internal sealed record ScoreCard(IReadOnlyDictionary<string, Estimate> Scores, double Coverage, double L1Bias, PeakShape SecondPeakShape)
{
    public Estimate? this[Score score] => Scores.TryGetValue(score.Name, out Estimate estimate) ? estimate : null;

    public static ScoreCard Of(double[] omega, SpectrumData spectrum, SpectrumData benchmark, double gamma)
    {
        double?[] Measure(Comparison comparison) => [.. Score.All.Select(score => score.Measure(comparison) is { } value && double.IsFinite(value) ? value : (double?)null)];
        List<double?[]> Shaken(SpectrumData noisy, Func<double[], Comparison> compare) => [.. Noise.Replicas(noisy).Select(replica => Measure(compare(replica)))];

        bool itself = ReferenceEquals(spectrum, benchmark);
        var central = new Comparison(omega, spectrum.Rho, benchmark.Rho, gamma);
        double?[] values = Measure(central);
        List<double?[]>[] sources =
        [
            Shaken(spectrum, replica => new(omega, replica, itself ? replica : benchmark.Rho, gamma)),
            itself ? [] : Shaken(benchmark, replica => new(omega, spectrum.Rho, replica, gamma)),
        ];

        PeakShape shape = SecondPeak.Shape(omega, spectrum, gamma);
        Dictionary<string, Estimate> scores = [];
        double bias = 0;
        foreach (var (i, score) in Score.All.Index())
        {
            if (values[i] is { } value && (score != Score.SecondPeak || shape != PeakShape.Absent))
            {
                double[][] samples = [.. sources.Take(score.IsDistance ? 2 : 1).Select(source => source.Select(replica => replica[i]).OfType<double>().ToArray()).Where(sample => sample.Length > 1)];
                scores[score.Name] = new(value, samples.Length == 0 ? null : Math.Sqrt(samples.Sum(Variance)));

                // Noise twice over raises an l1 that is all noise by √2, and a real distance by less.
                bias += score == Score.L1 ? Math.Clamp(samples.Sum(sample => sample.Average() - value) / (Math.Sqrt(2) - 1), 0, value) : 0;
            }
        }

        return new(scores, central.Coverage(), bias, shape);
    }

    private static double Variance(double[] sample)
    {
        double mean = sample.Average();
        return sample.Average(value => (value - mean) * (value - mean));
    }
}
