using PluginSpectra.Harness.Reporting.Documents;
using PluginSpectra.Harness.Scoring.Regulators;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Reporting.Sections;

/// <summary>Regulator dependence, wherever a study varies the regulator or its options.</summary>
internal sealed class RegulatorSection : IReportSection
{
    public IEnumerable<Block> Write(Report report)
    {
        var all = report.Cases.SelectMany(entry => entry.Assessment.Dependence.Select(dependence => (Case: $"{entry.Oscillator}", Dependence: dependence))).ToList();
        var bands = all.Select(item => (Cell[])[item.Case, item.Dependence.Family.Name, report.Label(item.Dependence.Ranking.Benchmark), .. Band(item.Dependence.Band)]);
        var scans = from item in all
                    from result in item.Dependence.Scans
                    select new Cell[]
                    {
                        item.Case, $"{item.Dependence.Family.Name}, {result.Scan.Name}", report.Label(item.Dependence.Ranking.Benchmark), result.Scan.Option,
                        At(result.MainPeak), At(result.SecondPeak), At(result.LeastSensitive),
                    };
        var divergences = from item in all.DistinctBy(item => (item.Case, item.Dependence.Family))
                          from divergence in item.Dependence.Divergences
                          select new Cell[] { item.Case, report.Method(divergence.Method), ScoreCells.Number(divergence.Scale) };
        int undrawn = report.Cases.Count(entry => entry.Assessment.Dependence.Count > 0) - report.Cases.Count(entry => entry.RegulatorFigures.Count > 0);
        return all.Count == 0 ? [] :
        [
            new Heading(2, "Regulator dependence"),
            new Paragraph(
                "The band runs from the lowest to the highest ρ that the regulators give. Its width, and the benchmark's distance outside it, are in units of l1. "
                + $"It contains the benchmark if {Numbers.Percent(BandCoverage.HonestShare)} of the benchmark's weight lies inside. Only then is regulator spread an honest error bar."),
            .. Grid.Of(["case", "method", "benchmark", "band width", "distance outside", "weight inside", "contains the benchmark"], bands),
            .. !scans.Any() ? [] : Grid.Of(["case", "scan", "benchmark", "option", "best for the main peak", "best for the second peak", "least sensitivity"], scans).Prepend(new Paragraph(
                "The best value has the least l1 (in brackets) below twice the benchmark's centre for the main peak, and from there to 4.5 times for the second. "
                + "The point of least sensitivity needs no benchmark: there the spectrum moves least in l1 per unit of ln(option). At an end of the scan, the optimum may lie beyond it.")),
            .. Grid.Of(["case", "method", "the flow diverged at k"], divergences).DefaultIfEmpty(new Paragraph("No flow diverged.")),
            .. report.Cases.SelectMany(entry => entry.RegulatorFigures),
            .. undrawn > 0 && report.Cases.Count > ReportWriter.MostRegulatorCases
                ? [new Paragraph($"{Numbers.Count(undrawn, "case")} more can be drawn with 'pluginspectra report DIR --all-figures'.")]
                : Array.Empty<Block>(),
        ];
    }

    private static Cell[] Band(BandCoverage? band) => band is null
        ? ["-", "-", "-", "unknown: too few spectra"]
        : [ScoreCells.Number(band.Width), ScoreCells.Number(band.Outside), new(Numbers.Percent(band.Inside), band.Inside), band.ContainsBenchmark ? "yes" : "no: the spread understates the error"];

    private static Cell At(Optimum? optimum) =>
        optimum is null ? "-" : new Cell($"{Numbers.Brief(optimum.Value, 4)} ({Numbers.Brief(optimum.Measure)}){(optimum.AtEnd ? ", at an end" : "")}", optimum.Value);
}
