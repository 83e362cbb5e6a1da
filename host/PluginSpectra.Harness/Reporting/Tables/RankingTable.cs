using PluginSpectra.Harness.Reporting.Conclusions;
using PluginSpectra.Harness.Reporting.Documents;
using PluginSpectra.Harness.Scoring;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Reporting.Tables;

/// <summary>One case's methods by every yardstick, the same in the terminal and in the report.</summary>
internal static class RankingTable
{
    /// <summary>The benchmarks lead, so that their own distances show above the methods'.</summary>
    public static int[] Rows(Assessment assessment)
    {
        var listed = assessment.Main.Standings.Select(standing => standing.Method).ToList();
        return [.. assessment.Distances.Select(distance => distance.From).Except(listed), .. listed];
    }

    public static Ranking[] Opinions(Assessment assessment) =>
        [.. assessment.Opinions.Where(ranking => ranking == assessment.Main || ranking.Own is not null)];

    public static Cell L1(Assessment assessment, Ranking ranking, int method)
    {
        if (ranking.Find(method) is { } standing)
        {
            return ScoreCells.L1(standing);
        }

        Estimate? own = method == ranking.Benchmark ? new(0, null) : assessment.Distance(method, ranking.Benchmark);
        return ScoreCells.Of(own);
    }

    /// <summary>The further scores are against the first benchmark, and are left out where there is no room.</summary>
    public static IEnumerable<Block> Of(Report report, Assessment assessment, params Score[] further)
    {
        Labels labels = report.Labels;
        Ranking[] opinions = Opinions(assessment);
        List<(string Title, Func<int, Cell> Cell)> columns =
            [("method", method => ScoreCells.Method(labels, method, Marks.After(assessment, method)))];
        foreach (Ranking ranking in opinions)
        {
            if (ranking.Ranked.Count() > 1)
            {
                columns.Add(("rank", method => ScoreCells.Rank(ranking, method)));
            }

            columns.Add(($"l1 from {labels.Method(ranking.Benchmark)}", method => L1(assessment, ranking, method)));
        }

        int essential = columns.Count;
        if (assessment.Main.Standings.Any(standing => standing.Seconds is not null))
        {
            columns.Add(("seconds", method => ScoreCells.Seconds(assessment.Main.Find(method)?.Seconds)));
        }

        Cell Further(int method, Score score) =>
            ScoreCells.Of(method == report.Benchmark ? assessment.Main.Own : assessment.Main.Find(method)?.Card, score);

        columns.AddRange(further.Select(score => (score.Name, (Func<int, Cell>)(method => Further(method, score)))));
        int[] methods = Rows(assessment);
        Cell[][] rows = Array.ConvertAll(methods, method => columns.Select(column => column.Cell(method)).ToArray());
        var grid = new Grid(columns.ConvertAll(column => column.Title), rows) { Optional = columns.Count - essential };
        return [grid, .. Notes(report, assessment, methods).Select(note => new Paragraph(note))];
    }

    public static IEnumerable<string> Notes(Report report, Assessment assessment, int[] methods)
    {
        Labels labels = report.Labels;
        string[] marked =
        [
            .. from method in methods
               where assessment.HasFinding(method)
               group labels.Method(method) by Marks.Kinds(assessment, method) into alike
               select $"{Prose.List(alike)} ({alike.Key})",
        ];
        if (marked.Length > 0)
        {
            yield return $"{Marks.Finding} has a finding: {string.Join("; ", marked)}.";
        }

        // A single case has all this in the sentences that open the report.
        if (report.Cases.Count == 1)
        {
            yield break;
        }

        if (BestMethod.WithoutFinding(labels, assessment) is { } sound)
        {
            yield return sound;
        }

        foreach (Ranking other in assessment.Opinions.Skip(1))
        {
            if (assessment.Main.Under(other) is Verdict.Differs or Verdict.Narrows)
            {
                yield return SecondOpinion.OnWinner(labels, assessment, other);
            }
        }

        if (report.Study.Audit is { } audit && assessment.By(audit.Method) is null)
        {
            yield return $"The audit by {labels.Method(audit.Method)} has no result here.";
        }
    }
}
