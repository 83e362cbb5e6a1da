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

        List<Block> tables = [.. Bands(report.Labels, all), .. Optima(report.Labels, all), .. Divergences(report, all)];
        bool many = report.Cases.Count > Report.FewCases;
        return
        [
            new Heading(Heading.Section, "Regulator dependence"),
            .. many ? [new Fold("The bands and the best values", tables)] : tables,
            .. Figures(report),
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

    private static IEnumerable<Block> Optima(Labels labels, Entry[] all)
    {
        var rows = from entry in all
                   from result in entry.Dependence.Scans
                   select new Cell[]
                   {
                       entry.Case,
                       $"{entry.Dependence.Family.Name} {result.Scan.Name}",
                       labels.Method(entry.Dependence.Ranking.Benchmark),
                       Labels.Option(result.Scan.Option),
                       Values(result.MainPeak),
                       Values(result.SecondPeak),
                       Values(result.LeastSensitive),
                   };
        string[] header =
            ["case", "scan", "benchmark", "option", "best for the main peak", "best for the second", "least sensitive"];
        var key = new Paragraph(
            "The best values have the least l1 below twice the benchmark's centre for the main peak, "
            + "and from there to 4.5 times for the second. The least sensitive need no benchmark: there the spectrum "
            + "moves least in l1 per unit of ln(option). At an edge of the scan, the optimum may lie beyond it.");
        return rows.Any() ? Grid.Of(header, rows).Prepend(key) : [];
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

    private static IEnumerable<Block> Figures(Report report)
    {
        var drawn = report.Cases.Where(entry => entry.RegulatorFigures.Count > 0).ToList();
        foreach (CaseReport entry in drawn)
        {
            yield return new Fold($"Figures at {report.Labels.Case(entry.Oscillator)}", entry.RegulatorFigures);
        }

        int withFamilies = report.Assessments.Count(assessment => assessment.Dependence.Count > 0);
        if (withFamilies > Math.Max(drawn.Count, ReportWriter.MostRegulatorCases))
        {
            string more = Numbers.Count(withFamilies - drawn.Count, "case");
            yield return new Paragraph($"{more} more can be drawn with 'pluginspectra report DIR --all-figures'.");
        }
    }

    private static Cell Values(Optimum? optimum)
    {
        if (optimum is null)
        {
            return Cell.Empty;
        }

        string values = Prose.List(optimum.Values.Select(value => Numbers.Brief(value, 4)), most: 4);
        string tie = optimum.Values.Length > 1 ? ", tied" : "";
        return values + tie + (optimum.AtEnd ? " (edge)" : "");
    }

    private sealed record Entry(string Case, Assessment Assessment, RegulatorDependence Dependence);
}
