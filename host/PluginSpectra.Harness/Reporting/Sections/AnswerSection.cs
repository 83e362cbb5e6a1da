using PluginSpectra.Harness.Jobs;
using PluginSpectra.Harness.Reporting.Documents;
using PluginSpectra.Harness.Scoring;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Reporting.Sections;

/// <summary>Which method is best for each case, by how much, and at what cost.</summary>
internal sealed class AnswerSection : IReportSection
{
    public const int FewCases = 12;

    /// <summary>How often each method comes first.</summary>
    public static IEnumerable<Block> Wins(Report report) => Grid.Of(
        ["benchmark", "method", "best or tied in", "ranked in", "median l1", "median seconds"],
        from entry in report.Cases
        from ranking in entry.Assessment.Rankings
        from standing in ranking.Ranked
        group standing by (ranking.Benchmark, standing.Method) into record
        let wins = record.Count(standing => standing.Rank == 1)
        orderby record.Key.Benchmark, wins descending
        select new Cell[]
        {
            report.Label(record.Key.Benchmark), report.Method(record.Key.Method), new(Numbers.Count(wins, "case"), wins), new(Numbers.Count(record.Count(), "case"), record.Count()),
            ScoreCells.Number(Median(record.Select(standing => standing.L1.Value))), ScoreCells.Number(Median(record.Select(standing => standing.Seconds ?? 0)), 2),
        });

    public IEnumerable<Block> Write(Report report)
    {
        var rows = from entry in report.Cases
                   from ranking in entry.Assessment.Rankings
                   where ranking.Standings.Any(standing => !standing.IsBenchmark)
                   from row in Rows(report, entry, ranking)
                   select row;
        return
        [
            new Heading(2, "Best method"),
            .. report.Cases.Count > FewCases ? Wins(report) : [],
            .. Grid.Of(["case", "benchmark", "best", "l1", "seconds", "ahead by", "of"], rows).DefaultIfEmpty(new Paragraph("This study has no method besides its benchmark.")),
            new Paragraph(
                "l1 is the distance of ωρ from the benchmark's: 0 is agreement, and 2 is no overlap. Methods that the noise cannot separate are tied. "
                + "A digit in brackets is the standard error of the last one. No one score tells the story, so see the others below."),
            new Paragraph(Tally(report)),
        ];
    }

    private static string Tally(Report report)
    {
        var counts = Enum.GetValues<JobStatus>().Select(status => (Status: status, Count: report.Count(status))).Where(entry => entry.Count > 0).ToList();
        return $"{Numbers.Count(counts.Sum(entry => entry.Count), "job")}: {string.Join(", ", counts.Select(entry => $"{entry.Count:N0} {Names.Normalize($"{entry.Status}")}"))}. "
            + $"{Numbers.Count(report.Cases.Sum(entry => entry.Assessment.Findings.Count), "finding")}."
            + (report.Count(JobStatus.Pending) > 0 ? " This report is incomplete, and its rankings may change." : "");
    }

    private static IEnumerable<Cell[]> Rows(Report report, CaseReport entry, Ranking ranking)
    {
        Standing[] winners = [.. ranking.Winners];
        Standing? next = ranking.Ranked.FirstOrDefault(standing => standing.Rank > 1 && standing.L1.Value > winners.Max(winner => winner.L1.Value));
        return winners.Select(winner => new Cell[]
        {
            $"{entry.Oscillator}", report.Label(ranking.Benchmark), report.Method(winner.Method) with { Text = report.Label(winner.Method) + (winners.Length > 1 ? " (tied)" : "") },
            ScoreCells.Of(winner.Card, Score.L1), ScoreCells.Number(winner.Seconds, 2), ScoreCells.Number(next?.L1.Value - winner.L1.Value, 2), next is null ? "-" : report.Method(next.Method),
        }).DefaultIfEmpty([$"{entry.Oscillator}", report.Label(ranking.Benchmark), "none is ranked", "-", "-", "-", "-"]);
    }

    private static double Median(IEnumerable<double> values)
    {
        double[] sorted = [.. values.Order()];
        return (sorted[sorted.Length / 2] + sorted[(sorted.Length - 1) / 2]) / 2;
    }
}
