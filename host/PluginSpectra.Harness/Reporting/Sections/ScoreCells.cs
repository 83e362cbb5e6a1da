using PluginSpectra.Harness.Jobs;
using PluginSpectra.Harness.Reporting.Documents;
using PluginSpectra.Harness.Scoring;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Reporting.Sections;

/// <summary>How scores and ranks read in every table.</summary>
internal static class ScoreCells
{
    public static IReadOnlyList<string> Header { get; } = ["rank", "method", .. Score.Main.Select(score => score.Name), "seconds"];

    public static Cell[] Row(Report report, Ranking ranking, Standing standing) =>
        [Rank(ranking, standing), report.Method(standing.Method), .. Score.Main.Select(score => Of(standing.Card, score)), Number(standing.Seconds, 2)];

    public static Cell Number(double? value, int digits = 3) => new(Numbers.Brief(value, digits), value);

    public static Cell Of(ScoreCard? card, Score score) => card?[score] is not { } estimate ? "-"
        : new Cell(Text(estimate) + (score == Score.SecondPeak && card.SecondPeakShape != PeakShape.Peak ? $" {card.SecondPeakShape.InWords()}" : ""), estimate.Value);

    /// <summary>"2=" is a tie for second place.</summary>
    public static Cell Rank(Ranking ranking, Standing standing) => standing switch
    {
        { Rank: { } rank } => new Cell($"{rank}{(ranking.Ranked.Count(other => other.Rank == rank) > 1 ? "=" : "")}", rank),
        { Status: not JobStatus.Ok } => Names.Normalize($"{standing.Status}"),
        _ => standing.IsBenchmark ? "benchmark" : "no rank",
    };

    /// <summary>0.805(4) is 0.805 ± 0.004.</summary>
    public static string Text(Estimate estimate)
    {
        int decimals = estimate.Error is > 0 and var error ? -(int)Math.Floor(Math.Log10(error / 2)) : 0;
        return decimals is > 0 and <= 7 && Math.Abs(estimate.Value) < 1e6 ? $"{estimate.Value.ToString($"F{decimals}")}({estimate.Error * Math.Pow(10, decimals):F0})"
            : estimate.Error > 0 ? $"{Numbers.Brief(estimate.Value, 4)} ± {Numbers.Brief(estimate.Error, 2)}"
            : Math.Abs(estimate.Value) is >= 0.001 and < 100 ? estimate.Value.ToString(Math.Abs(estimate.Value) >= 0.9995 ? "F3" : "F4")
            : Numbers.Brief(estimate.Value);
    }
}
