using PluginSpectra.Harness.Reporting.Documents;
using PluginSpectra.Harness.Scoring;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Reporting.Sections;

/// <summary>The rankings under several benchmarks, side by side.</summary>
internal sealed class BenchmarksSection : IReportSection
{
    public static IEnumerable<Block> SideBySide(Report report, CaseReport entry)
    {
        IReadOnlyList<Ranking> rankings = entry.Assessment.Rankings;
        return rankings.Count < 2 ? [] :
        [
            new Heading(3, $"{entry.Oscillator}, under each benchmark"),
            .. Grid.Of(
                ["method", .. rankings.SelectMany(ranking => new[] { $"rank by {report.Label(ranking.Benchmark)}", $"l1 from {report.Label(ranking.Benchmark)}" })],
                rankings[0].Standings.Select(first => (Cell[])
                    [report.Method(first.Method), .. rankings.SelectMany(ranking => new[] { ScoreCells.Rank(ranking, ranking.Of(first.Method)), ScoreCells.Of(ranking.Of(first.Method).Card, Score.L1) })])),
            .. entry.Assessment.Distances.Select(distance => new Paragraph($"The distance between the benchmarks: '{report.Label(distance.From)}' lies {Numbers.Brief(distance.L1)} in l1 from '{report.Label(distance.To)}'.")),
        ];
    }

    public IEnumerable<Block> Write(Report report) => report.Study.Benchmarks.Length < 2 ? [] :
    [
        new Heading(2, "The benchmarks side by side"),
        new Paragraph("A ranking is only as good as its benchmark. A finding warns where two benchmarks lie further apart than two methods that they rank."),
        .. report.Cases.Count <= AnswerSection.FewCases ? [] : Grid.Of(
            ["case", "benchmark", "from", "l1"],
            report.Cases.SelectMany(entry => entry.Assessment.Distances.Select(distance => new Cell[]
            {
                $"{entry.Oscillator}", report.Method(distance.From), report.Method(distance.To), ScoreCells.Number(distance.L1),
            }))),
        .. report.Cases.Where(entry => entry.Spectra is not null).SelectMany(entry => SideBySide(report, entry).Concat(
            entry.Assessment.Findings.Where(finding => finding.Method is null).Select(finding => new Paragraph($"Warning: {finding.Text}")))),
    ];
}
