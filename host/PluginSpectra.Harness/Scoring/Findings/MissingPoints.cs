using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Scoring.Findings;

/// <summary>Says what share of the benchmark's weight a score covers, where points are missing.</summary>
internal sealed class MissingPoints : IAnalyser
{
    public IEnumerable<Finding> Examine(CaseResults results, Assessment assessment) =>
        from standing in assessment.Main.Standings
        where standing.Card is { Coverage: < 1 }
        select new Finding(standing.Method, "missing points", Describe(results, standing));

    private static string Describe(CaseResults results, Standing standing)
    {
        int missing = results.Spectrum(standing.Method)!.Rho.Count(double.IsNaN);
        string cause = missing > 0 ? $"It has no value at {Numbers.Count(missing, "point")}" : "The benchmark has gaps";

        // Rounded down, so that a gap never reads as 100%.
        double percent = Math.Floor(1e4 * standing.Card!.Coverage) / 100;
        string text = $"{cause}, so its scores cover {percent}% of the benchmark's weight.";
        return standing.Card.Coverage < Ranking.LeastCoverage ? $"{text} That is too little for a rank." : text;
    }
}
