using PluginSpectra.Harness.Reporting.Documents;
using PluginSpectra.Harness.Reporting.Figures;

namespace PluginSpectra.Harness.Reporting.Sections;

/// <summary>The figures that span several cases, and those that the study asks for.</summary>
internal sealed class FiguresSection : IReportSection
{
    public IEnumerable<Block> Write(Report report)
    {
        List<Block> folds = [];
        if (ErrorFigures.AgainstTime(report) is { } cost)
        {
            folds.Add(new Fold("Error against time", [cost]));
        }

        if (WinnerMap.All(report).ToArray() is [_, ..] maps)
        {
            folds.Add(new Fold("Where each method is best", maps));
        }

        if (CaseSweepFigures.Maps(report).ToArray() is [_, ..] errors)
        {
            folds.Add(new Fold("Maps of the error", errors));
        }

        if (CaseSweepFigures.Curves(report) is { } curves)
        {
            folds.Add(new Fold($"Each score against {report.Labels.Varying[0].Symbol}", [curves]));
        }

        var asked = report.Study.Figures.Zip(StudyFigures.Of(report));
        folds.AddRange(asked.Select(pair => new Fold(pair.First.Title, [pair.Second])));
        return folds.Count == 0 ? [] : folds.Prepend(new Heading(Heading.Section, "Figures"));
    }
}
