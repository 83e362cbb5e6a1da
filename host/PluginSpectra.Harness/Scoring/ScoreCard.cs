using PluginSpectra.Harness.Jobs;

namespace PluginSpectra.Harness.Scoring;

/// <summary>
/// Every score that exists for one spectrum against one benchmark.
/// <paramref name="L1Bias"/> bounds how much of l1 is mere noise.
/// </summary>
internal sealed record ScoreCard(
    IReadOnlyDictionary<string, Estimate> Scores, double Coverage, double L1Bias, PeakShape SecondPeakShape)
{
    public Estimate? this[Score score] => Scores.TryGetValue(score.Name, out Estimate estimate) ? estimate : null;

    public static ScoreCard Of(double[] omega, SpectrumData spectrum, SpectrumData benchmark, double gamma)
    {
        var central = new Comparison(omega, spectrum.Rho, benchmark.Rho, gamma);
        var noise = new Noise(omega, spectrum, benchmark, gamma);
        PeakShape shape = SecondPeaks.Shape(omega, spectrum, gamma);
        Dictionary<string, Estimate> scores = [];
        foreach (var (score, value) in central.Scores())
        {
            if (score != Score.SecondPeak || shape != PeakShape.Absent)
            {
                scores[score.Name] = new(value, noise.StandardError(score));
            }
        }

        double bias = scores.TryGetValue(Score.L1.Name, out Estimate l1) ? noise.L1Bias(l1.Value) : 0;
        return new(scores, central.Coverage(), bias, shape);
    }
}
