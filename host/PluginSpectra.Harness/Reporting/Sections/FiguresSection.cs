using PluginSpectra.Harness.Reporting.Documents;
using PluginSpectra.Harness.Reporting.Figures;

namespace PluginSpectra.Harness.Reporting.Sections;

/// <summary>The figures that span several cases.</summary>
internal sealed class FiguresSection : IReportSection
{
    public IEnumerable<Block> Write(Report report) =>
    [
        .. Under("Error against time", OverviewFigures.ErrorAgainstTime(report) is { } cost ? [cost] : []),
        .. Under("Where each method is best", [.. OverviewFigures.BestMethodMaps(report)]),
        .. Under("The study's figures", report.StudyFigures),
    ];

    private static Block[] Under(string heading, IReadOnlyList<Figure> figures) => figures.Count == 0 ? [] : [new Heading(2, heading), .. figures];
}
