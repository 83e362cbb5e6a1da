using PluginSpectra.Harness.Reporting.Documents;
using PluginSpectra.Harness.Scoring;

namespace PluginSpectra.Harness.Reporting.Tables;

/// <summary>A row for each method of a suite: its accuracy, its reach and its cost.</summary>
internal static class LeaderboardTable
{
    public static IEnumerable<Block> Of(Report report)
    {
        var board = Leaderboard.Of(report.Assessments);
        Cell Count(int count) => new($"{count:N0}", count);
        Cell[] Row(Contender contender)
        {
            int findings = CasesWithFindings(report, contender);
            int holders = board.Contenders.Count(other => other.Rank == contender.Rank);
            return
            [
                ScoreCells.Method(report.Labels, contender.Method, findings > 0 ? $" {Marks.Finding}" : ""),
                new(Marks.Rank(contender.Rank, holders), contender.Rank),
                ScoreCells.Of(contender.MeanL1),
                new($"{contender.Answers.Count:N0}/{board.Cases:N0}", contender.Answers.Count),
                Count(contender.Answers.Count(answer => answer.Standing.Rank == 1)),
                Count(findings),
                ScoreCells.Seconds(Seconds(contender)),
            ];
        }

        string[] header = ["method", "rank", "mean l1", "coverage", "wins", "findings", "seconds"];
        var key = new Paragraph(
            $"A case without an answer counts as l1 = {Leaderboard.NoAnswer}, and no answer as more. "
            + $"Coverage, wins (with ties) and findings ({Marks.Finding}) count cases, and seconds is a median.");
        return board.Contenders.Count == 0 ? [] : [new Grid(header, [.. board.Contenders.Select(Row)]), key];
    }

    public static int CasesWithFindings(Report report, Contender contender) =>
        contender.Answers.Count(answer => report.Cases[answer.Case].Assessment.HasFinding(contender.Method));

    public static double? Seconds(Contender contender) =>
        OverviewTables.Median(contender.Answers.Select(answer => answer.Standing.Seconds).OfType<double>());
}
