using PluginSpectra.Harness.Reporting.Documents;
using PluginSpectra.Harness.Scoring;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Reporting.Tables;

/// <summary>The rankings of several cases, in summary.</summary>
internal static class OverviewTables
{
    /// <summary>A row for each case: who is best, and what the other yardsticks say.</summary>
    public static IEnumerable<Block> ByCase(Report report)
    {
        Labels labels = report.Labels;
        int[] others = report.Study.Yardsticks()[1..];
        string benchmark = labels.Method(report.Benchmark);
        bool anyMarked = report.Assessments.Any(one => one.Main.Winners.Any(winner => one.HasFinding(winner.Method)));
        string[] Titles(string other) => [$"best by {other}", $"its l1 from {other}", $"{benchmark}'s l1 from {other}"];
        Cell[] Row(Assessment assessment)
        {
            Cell[] Best(IEnumerable<Standing>? standings)
            {
                Standing[] best = [.. standings ?? []];
                var names = best.Select(one => labels.Method(one.Method) + Marks.After(assessment, one.Method));
                return best.Length == 0 ? [Cell.Empty, Cell.Empty] : [Prose.List(names), ScoreCells.Of(best[0].L1)];
            }

            Ranking main = assessment.Main;
            Cell sound = Best(main.BestOf(standing => !assessment.HasFinding(standing.Method)))[0];
            Cell[] Opinion(int other) =>
            [
                .. Best(assessment.By(other)?.Among(main).Winners),
                ScoreCells.Of(assessment.Distance(report.Benchmark, other)),
            ];

            Cell[] own = [labels.Case(assessment.Case), .. Best(main.Winners), anyMarked ? sound : Cell.Empty];
            return [.. own, .. others.SelectMany(Opinion)];
        }

        string[] header = ["case", $"best by {benchmark}", $"its l1 from {benchmark}", "best without a finding"];
        return Grid.Of(
            [.. header, .. others.Select(labels.Method).SelectMany(Titles)], report.Assessments.Select(Row));
    }

    /// <summary>A row for each method: how often it comes first by each yardstick, and its median distance.</summary>
    public static IEnumerable<Block> ByMethod(Report report)
    {
        if (report.Study.Leaderboard is not null)
        {
            return LeaderboardTable.Of(report);
        }

        Labels labels = report.Labels;
        int[] yardsticks = report.Study.Yardsticks();
        var standings = report.Assessments.SelectMany(assessment => assessment.Opinions)
            .SelectMany(ranking => ranking.Ranked, (ranking, standing) => (ranking.Benchmark, standing))
            .ToLookup(pair => (pair.Benchmark, pair.standing.Method), pair => pair.standing);
        var distances = report.Assessments.SelectMany(assessment => assessment.Distances)
            .ToLookup(distance => (distance.To, distance.From), distance => distance.L1.Value);
        var findings = Notice.Findings(report).ToLookup(notice => notice.Method);

        int Wins(int yardstick, int method) => standings[(yardstick, method)].Count(standing => standing.Rank == 1);
        Cell[] Opinion(int yardstick, int method)
        {
            double[] l1 = [.. standings[(yardstick, method)].Select(standing => standing.L1.Value)];
            int wins = Wins(yardstick, method);
            return l1.Length == 0
                ? [Cell.Empty, ScoreCells.Number(Median(distances[(yardstick, method)]), 2)]
                : [new($"{wins:N0}/{l1.Length:N0}", wins), ScoreCells.Number(Median(l1), 2)];
        }

        double? Seconds(int method) =>
            Median(standings[(report.Benchmark, method)].Select(standing => standing.Seconds).OfType<double>());

        Cell[] Row(int method) =>
        [
            ScoreCells.Method(labels, method, findings.Contains(method) ? $" {Marks.Finding}" : ""),
            .. yardsticks.SelectMany(yardstick => Opinion(yardstick, method)),
            ScoreCells.Seconds(Seconds(method)),
        ];

        int[] methods =
        [
            .. distances.Select(pair => pair.Key.From).Union(
                standings.Select(pair => pair.Key.Method).OrderByDescending(method => Wins(report.Benchmark, method))),
        ];
        if (methods.Length == 0)
        {
            return [];
        }

        var titles = yardsticks.SelectMany(yardstick => new[] { "wins", $"l1 from {labels.Method(yardstick)}" });
        string note = "The wins include ties, and are out of the cases in which that yardstick ranks the method. "
            + "l1 and seconds are medians over those cases.";
        return
        [
            new Grid(["method", .. titles, "seconds"], Array.ConvertAll(methods, Row)) { Optional = 1 },
            new Paragraph(methods.Any(method => findings.Contains(method)) ? $"{note} {Marks.Explanation}" : note),
        ];
    }

    public static double? Median(IEnumerable<double> values)
    {
        double[] sorted = [.. values.Order()];
        return sorted.Length == 0 ? null : (sorted[sorted.Length / 2] + sorted[(sorted.Length - 1) / 2]) / 2;
    }
}
