using PluginSpectra.Harness.Jobs;

namespace PluginSpectra.Harness.Scoring;

/// <summary>Every score that exists for one spectrum against one benchmark.</summary>
/// <param name="Scores">By name. Each uncertainty has noise, the grid and the solvers' errors, in quadrature.</param>
/// <param name="Coverage">The share of the benchmark's weight that was scored.</param>
/// <param name="L1Bias">A bound on how much of l1 is mere noise.</param>
/// <param name="L1GridError">The grid's part in the uncertainty of l1.</param>
/// <param name="SecondPeakShape">Whether the second peak is one.</param>
internal sealed record ScoreCard(
    IReadOnlyDictionary<string, Estimate> Scores,
    double Coverage,
    double L1Bias,
    double L1GridError,
    PeakShape SecondPeakShape)
{
    public Estimate? this[Score score] => Scores.TryGetValue(score.Name, out Estimate estimate) ? estimate : null;

    public static ScoreCard Of(double[] omega, SpectrumData spectrum, SpectrumData benchmark, double gamma)
    {
        var central = new Comparison(omega, spectrum.Rho, benchmark.Rho, gamma);
        var noise = new Noise(omega, spectrum, benchmark, gamma);
        var grid = new QuadratureError(omega, spectrum.Rho, benchmark.Rho, gamma);
        var solvers = new SolverError(omega, spectrum, benchmark, gamma);
        PeakShape shape = SecondPeaks.Shape(omega, spectrum, gamma);
        Dictionary<string, Estimate> scores = [];
        foreach (var (score, value) in central.Scores())
        {
            if (score != Score.SecondPeak || shape != PeakShape.Absent)
            {
                double systematic = double.Hypot(grid.Of(score, value), solvers.Of(score, value));
                double error = double.Hypot(noise.StandardError(score) ?? 0, systematic);
                scores[score.Name] = new(value, error > 0 ? error : null);
            }
        }

        double l1 = scores.GetValueOrDefault(Score.L1.Name).Value;
        return new(scores, central.Coverage(), noise.L1Bias(l1), grid.Of(Score.L1, l1), shape);
    }
}
