using PluginSpectra.Harness.Reporting.Documents;
using PluginSpectra.Harness.Reporting.Tables;
using PluginSpectra.Harness.Scoring;
using PluginSpectra.Harness.Scoring.Scans;

namespace PluginSpectra.Harness.Reporting.Sections;

/// <summary>The best values, the convergence and the figures, wherever a study scans a numeric option.</summary>
internal sealed class ScanSection : IReportSection
{
    public IEnumerable<Block> Write(Report report)
    {
        if (!report.Assessments.Any(assessment => assessment.Scans.Count > 0))
        {
            return [];
        }

        List<Block> tables = [.. Optima(report), .. Convergences(report)];
        return
        [
            new Heading(Heading.Section, "Scans"),
            .. report.Cases.Count > Report.FewCases ? [new Fold("The best values in each case", tables)] : tables,
            .. CaseFigures.Folds(report, entry => entry.ScanFigures, assessment => assessment.Scans.Count > 0),
        ];
    }

    private static IEnumerable<Block> Optima(Report report)
    {
        Labels labels = report.Labels;
        Score[] scores = [Score.L1, Score.MainPeakL1, Score.SecondPeakL1];
        Cell[] Row(Assessment assessment, ScanResult result, Ranking ranking) =>
        [
            labels.Case(assessment.Case),
            labels.Name(result.Scan),
            ScanLabels.Options(result.Scan),
            labels.Method(ranking.Benchmark),
            .. scores.Select(score => Values(Optimum.Of(Optimum.Scores(result.Scan, ranking, score)))),
            Values(result.Sensitivities.Length < Scan.FewestValues ? null : Optimum.Of(result.Sensitivities)),
        ];

        var rows = from assessment in report.Assessments
                   from result in assessment.Scans
                   from ranking in RankingTable.Opinions(assessment)
                   select Row(assessment, result, ranking);
        string[] header =
        [
            "case", "scan", "option", "benchmark", "best in l1", "best for the main peak", "best for the second",
            "least sensitive",
        ];
        return Grid.Of(header, rows).Prepend(new Paragraph(
            "The main peak counts below twice the benchmark's centre, and the second from there to 4.5 times. "
            + "The least sensitive values need no benchmark: there the spectrum moves least in l1 per unit of "
            + "ln(option). At an edge of the scan, the optimum may lie beyond it."));
    }

    private static IEnumerable<Block> Convergences(Report report)
    {
        var rows = from assessment in report.Assessments
                   from convergence in assessment.Scans.SelectMany(result => result.Convergences)
                   from refinement in convergence.Refinements
                   select new Cell[]
                   {
                       report.Labels.Case(assessment.Case),
                       report.Labels.Name(convergence.Slice),
                       Labels.Option(convergence.Option),
                       ScoreCells.Number(refinement.Value, 6),
                       ScoreCells.Number(convergence.Finest, 6),
                       ScoreCells.Number(refinement.Distance, 2),
                       ScoreCells.Number(refinement.NoiseFloor > 0 ? refinement.NoiseFloor : null, 2),
                       ScoreCells.Number(refinement.Order, 2),
                   };
        string[] header = ["case", "scan", "option", "value", "finest", "l1 from the finest", "noise floor", "order"];
        var key = new Paragraph(
            "Convergence needs no benchmark. The noise floor is the distance that noise alone would give. "
            + "An order comes from a value and the next two, where they differ by more than their noise.");
        return rows.Any() ? Grid.Of(header, rows).Prepend(key) : [];
    }

    private static Cell Values(Optimum? optimum)
    {
        if (optimum is null)
        {
            return Cell.Empty;
        }

        string tie = optimum.Tied.Length > 1 ? ", tied" : "";
        return ScanLabels.Values(optimum) + tie + (optimum.Edges.Length > 0 ? " (edge)" : "");
    }
}
