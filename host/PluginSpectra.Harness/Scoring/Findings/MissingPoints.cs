using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Scoring.Findings;

/// <summary>Says what share of the benchmark's weight a score covers, where points are missing.</summary>
internal sealed class MissingPoints : IAnalyser
{
    public IEnumerable<Finding> Examine(CaseResults results, Assessment assessment) =>
        from standing in assessment.Rankings[0].Standings
        where standing.Card is { Coverage: < 1 }
        let missing = results.Spectrum(standing.Method)!.Rho.Count(double.IsNaN)
        let coverage = standing.Card!.Coverage
        select new Finding(
            standing.Method,
            $"{(missing > 0 ? $"It has no value at {Numbers.Count(missing, "point")}" : "The benchmark has gaps")}, so its scores cover {Math.Floor(1e4 * coverage) / 100}% of the benchmark's weight."
            + (coverage < Ranking.LeastCoverage ? " That is too little for a rank." : ""));
}
