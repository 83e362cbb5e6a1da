using System.Text.Json.Nodes;
using PluginSpectra.Harness.Model;
using PluginSpectra.Harness.Reporting.Documents;

namespace PluginSpectra.Harness.Reporting.Sections;

/// <summary>The spectra and their scores: zoomable and sortable in the page, and case by case in Markdown.</summary>
internal sealed class SpectraSection : IReportSection
{
    public static IEnumerable<Block> Rankings(Report report, CaseReport entry) => entry.Assessment.Rankings.SelectMany(ranking => Grid
        .Of(ScoreCells.Header, ranking.Standings.Select(standing => ScoreCells.Row(report, ranking, standing)))
        .Prepend(new Heading(3, $"{entry.Oscillator}, against {report.Label(ranking.Benchmark)}")));

    public IEnumerable<Block> Write(Report report) =>
    [
        new Heading(2, "Spectra"),
        .. ForPage(report).Select(block => block with { OnlyInPage = true }),
        .. ForMarkdown(report).Select(block => block with { NotInPage = true }),
    ];

    private static IEnumerable<Block> ForPage(Report report)
    {
        JsonObject[] cases = [.. report.Cases.Select(entry => entry.Explorer).OfType<JsonObject>()];
        var rows = from entry in report.Cases
                   from ranking in entry.Assessment.Rankings
                   from standing in ranking.Standings
                   select (Cell[])
                   [
                       .. Parameter.All.Select(parameter => ScoreCells.Number(parameter.Of(entry.Oscillator), 6)),
                       report.Label(ranking.Benchmark), .. ScoreCells.Row(report, ranking, standing),
                   ];
        return
        [
            new Paragraph("Drag to zoom, double-click to reset, and click a name to show or hide it. Shading is one standard error."
                + (cases.Length < report.Cases.Count ? $" To stay quick, this page holds {cases.Length:N0} of the {report.Cases.Count:N0} cases; the spectra folder has them all." : "")),
            new Explorer(ExplorerData.Json(report.Study, cases)),
            new Heading(2, "Scores"),
            new Paragraph("Click a column to sort by it. transport is how far weight is moved in ω, log_rms sees the tails, centre and width are the median and the interquartile range of ωρ, and sum_rule should be 1."),
            .. Grid.Of([.. Parameter.All.Select(parameter => parameter.Symbol), "benchmark", .. ScoreCells.Header], rows),
        ];
    }

    private static IEnumerable<Block> ForMarkdown(Report report)
    {
        bool large = report.Cases.Count > ReportWriter.MostCaseFigures;
        CaseReport[] shown = [.. report.Cases.Where(entry => !large || entry.Spectra is not null)];
        return shown.SelectMany(entry => Rankings(report, entry).Concat(entry.Spectra is null ? [] : [entry.Spectra])).Concat(shown.Length < report.Cases.Count
            ? [new Paragraph($"These are {shown.Length:N0} of the {report.Cases.Count:N0} cases. 'pluginspectra report DIR --all-figures' draws every one.")]
            : []);
    }
}
