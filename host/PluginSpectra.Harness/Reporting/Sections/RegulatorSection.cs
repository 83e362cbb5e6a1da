using PluginSpectra.Harness.Reporting.Documents;
using PluginSpectra.Harness.Reporting.Tables;
using PluginSpectra.Harness.Scoring;
using PluginSpectra.Harness.Scoring.Regulators;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Reporting.Sections;

/// <summary>Regulator dependence, wherever a study varies the regulator or its options.</summary>
internal sealed class RegulatorSection : IReportSection
{
    public IEnumerable<Block> Write(Report report)
    {
        Entry[] all =
        [
            .. from assessment in report.Assessments
               from dependence in assessment.Dependence
               select new Entry(report.Labels.Case(assessment.Case), assessment, dependence),
        ];
        if (all.Length == 0)
        {
            return [];
        }

        List<Block> tables = [.. Bands(report.Labels, all), .. Divergences(report, all)];
        bool many = report.Cases.Count > Report.FewCases;
        return
        [
            new Heading(Heading.Section, "Regulator dependence"),
            .. many ? [new Fold("The band in each case", tables)] : tables,
            .. CaseFigures.Folds(report, entry => entry.RegulatorFigures, one => one.Dependence.Count > 0),
        ];
    }

    private static IEnumerable<Block> Bands(Labels labels, Entry[] all)
    {
        static Cell[] Coverage(BandCoverage? band) => band is null
            ? [Cell.Empty, Cell.Empty, Cell.Empty, "unknown: too few spectra"]
            :
            [
                ScoreCells.Number(band.Width, 2),
                ScoreCells.Number(band.Outside, 2),
                new(BandCoverage.Percent(band.Inside), band.Inside),
                band.ContainsBenchmark ? "yes" : "no",
            ];

        var rows = all.Select(entry => (Cell[])
        [
            entry.Case,
            entry.Dependence.Family.Name,
            labels.Method(entry.Dependence.Ranking.Benchmark),
            .. Coverage(entry.Dependence.Band),
        ]);
        string[] header =
            ["case", "method", "benchmark", "band width", "distance outside", "weight inside", "honest error bar"];
        return Grid.Of(header, rows).Prepend(new Paragraph(
            "The band runs from the lowest to the highest ρ that the regulators give. "
            + "Its width, and the benchmark's distance outside it, are in units of l1. It is an honest error bar if "
            + $"{Numbers.Percent(BandCoverage.HonestShare)} of the benchmark's weight lies inside."));
    }

    private static IEnumerable<Block> Divergences(Report report, Entry[] all)
    {
        var rows = from entry in all.DistinctBy(entry => (entry.Assessment.Case, entry.Dependence.Family))
                   from divergence in entry.Dependence.Divergences
                   select new Cell[]
                   {
                       entry.Case, report.Labels.Method(divergence.Method), ScoreCells.Number(divergence.Scale),
                   };
        return Grid.Of(["case", "method", "the flow diverged at k"], rows);
    }

    private sealed record Entry(string Case, Assessment Assessment, RegulatorDependence Dependence);
}
