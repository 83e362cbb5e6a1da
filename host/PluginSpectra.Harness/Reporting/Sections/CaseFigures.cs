using PluginSpectra.Harness.Reporting.Documents;
using PluginSpectra.Harness.Scoring;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Reporting.Sections;

internal static class CaseFigures
{
    /// <summary>A fold for each case that was drawn, and a note on those that could be.</summary>
    public static IEnumerable<Block> Folds(
        Report report, Func<CaseReport, IReadOnlyList<Figure>> figures, Func<Assessment, bool> couldBeDrawn)
    {
        var drawn = report.Cases.Where(entry => figures(entry).Count > 0).ToList();
        foreach (CaseReport entry in drawn)
        {
            yield return new Fold($"Figures at {report.Labels.Case(entry.Assessment.Case)}", figures(entry));
        }

        int drawable = report.Assessments.Count(couldBeDrawn);
        if (drawable > Math.Max(drawn.Count, CaseReporter.MostScannedCases))
        {
            string more = Numbers.Count(drawable - drawn.Count, "case");
            yield return new Paragraph($"{more} more can be drawn with 'pluginspectra report DIR --all-figures'.");
        }
    }
}
