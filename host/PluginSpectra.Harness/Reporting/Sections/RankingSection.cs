using PluginSpectra.Harness.Model;
using PluginSpectra.Harness.Reporting.Documents;
using PluginSpectra.Harness.Reporting.Tables;
using PluginSpectra.Harness.Scoring;

namespace PluginSpectra.Harness.Reporting.Sections;

/// <summary>Who is best where, and then each case's ranking.</summary>
internal sealed class RankingSection : IReportSection
{
    /// <summary>More rows would push the rest of the page far down.</summary>
    private const int MostOpenRows = 20;

    public IEnumerable<Block> Write(Report report)
    {
        List<Block> blocks = [new Heading(Heading.Section, "Rankings")];
        blocks.AddRange(report.Cases is [var only] ? RankingTable.Of(report, only.Assessment) : Overview(report));
        blocks.Add(new Paragraph(
            "An uncertainty counts noise, the grid and the errors that the solvers state. "
            + $"Methods that it cannot separate are tied, and share a rank such as 1=. {Marks.Explanation}"));
        if (report.Cases.Count > 1)
        {
            blocks.AddRange(EachCase(report));
        }

        return blocks.Append(AllScores(report));
    }

    private static IEnumerable<Block> Overview(Report report) => report.IsSummedUp
        ? OverviewTables.ByMethod(report).Append(new Fold("The best in each case", [.. OverviewTables.ByCase(report)]))
        : OverviewTables.ByCase(report);

    // In the page, the explorer shows the spectra, and the table of all scores serves a large study.
    private static IEnumerable<Block> EachCase(Report report)
    {
        bool large = report.Cases.Count > CaseReporter.MostCaseFigures;
        CaseReport[] shown = [.. report.Cases.Where(entry => !large || entry.Spectra is not null)];
        foreach (CaseReport entry in shown)
        {
            List<Block> blocks = [.. RankingTable.Of(report, entry.Assessment)];
            if (entry.Spectra is { } figure)
            {
                blocks.Add(figure with { NotInPage = true });
            }

            string summary = $"The ranking at {report.Labels.Case(entry.Assessment.Case)}";
            yield return new Fold(summary, blocks) { NotInPage = report.Cases.Count > Report.FewCases };
        }

        if (shown.Length < report.Cases.Count)
        {
            string note = $"These are {shown.Length:N0} of the {report.Cases.Count:N0} cases. "
                + "'pluginspectra report DIR --all-figures' draws every one.";
            yield return new Paragraph(note) { NotInPage = true };
        }
    }

    private static Fold AllScores(Report report)
    {
        Labels labels = report.Labels;
        Score[] further = [.. Score.Main.Except([Score.L1])];
        string audit = report.Study.Audit is { } known ? $"l1 from {labels.Method(known.Method)}" : "";
        Cell[] Row(CaseReport entry, Ranking ranking, Standing standing) =>
        [
            ScoreCells.Method(labels, standing.Method, Marks.After(entry.Assessment, standing.Method)),
            .. Parameter.All.Select(parameter => ScoreCells.Number(parameter.Of(entry.Oscillator), 6)),
            labels.Method(ranking.Benchmark),
            ScoreCells.Rank(ranking, standing.Method),
            ScoreCells.L1(standing),
            ScoreCells.Of(entry.Assessment.Audit?.Find(standing.Method)?.Card, Score.L1),
            .. further.Select(score => ScoreCells.Of(standing.Card, score)),
            ScoreCells.Seconds(standing.Seconds),
        ];

        var rows = from entry in report.Cases
                   from ranking in entry.Assessment.Rankings
                   from standing in ranking.Standings
                   select Row(entry, ranking, standing);
        string[] header =
        [
            "method", .. Parameter.All.Select(parameter => parameter.Symbol), "benchmark", "rank", "l1", audit,
            .. further.Select(score => score.Name), "seconds",
        ];
        var key = new Paragraph(
            "No one score tells the story. transport is the Wasserstein distance: how far weight is moved in ω. "
            + "log_rms sees the tails. centre and width are the median and the interquartile range of ωρ, "
            + "and sum_rule should be 1.");
        var hint = new Paragraph("Click a column's title to sort by it.") { OnlyInPage = true };
        return new("All scores", [key, hint, .. Grid.Of(header, rows)], Open: !rows.Skip(MostOpenRows).Any());
    }
}
