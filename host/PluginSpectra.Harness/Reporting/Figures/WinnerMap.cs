using OxyPlot.Annotations;
using PluginSpectra.Harness.Reporting.Documents;
using PluginSpectra.Harness.Scoring;

namespace PluginSpectra.Harness.Reporting.Figures;

/// <summary>The best method over a plane of cases.</summary>
internal sealed class WinnerMap(Report report, CasePlane plane)
{
    /// <summary>Up to so many cells, there is room for white lines between them.</summary>
    private const int FewCells = 400;

    private readonly CaseReport[] cases = plane.Cases;
    private readonly double[] columns = plane.Values(plane.X);
    private readonly double[] rows = plane.Values(plane.Y);

    /// <summary>None where only one method is ranked.</summary>
    public static IEnumerable<Figure> All(Report report) => report.RanksOneMethod
        ? []
        : CasePlane.In(report).Select((plane, i) => new WinnerMap(report, plane).Draw($"best-method-map{i + 1}"));

    private Figure Draw(string name)
    {
        int[] yardsticks = plane.Yardsticks(report);
        int[] winners =
        [
            .. cases.SelectMany(entry => entry.Assessment.Opinions).SelectMany(ranking => ranking.Winners)
                .Select(winner => winner.Method).Distinct().Order(),
        ];

        // An area has no dashes, so a hue that comes round again is paler.
        var styles = new MethodStyles(report.Labels, winners);
        Dictionary<int, Style> fills = [];
        foreach (int method in winners)
        {
            int alike = fills.Values.Count(earlier => earlier.Colour == styles[method].Colour);
            fills[method] = styles[method] with { Fill = 0.8 / (1 + alike) };
        }

        string caption = $"The best method by l1 {plane.Description}. "
            + $"A split cell is a tie, and a white one has no ranking. {Marks.Explanation}";
        return new(name, caption, new([.. yardsticks.Select(yardstick => Draw(yardstick, fills))], fills.Values));
    }

    private Panel Draw(int yardstick, Dictionary<int, Style> fills)
    {
        string title = $"By {report.Labels.Yardstick(yardstick)}";
        var panel = new Panel(title, HeatMap.Axis(plane.X.Title, columns), HeatMap.Axis(plane.Y.Title, rows));
        double half = cases.Length > FewCells ? 0.5 : 0.48;
        foreach (CaseReport entry in cases)
        {
            Standing[] winners = [.. entry.Assessment.By(yardstick)?.Winners ?? []];
            double width = 2 * half / winners.Length;
            double left = Array.BinarySearch(columns, plane.X.Of(entry.Oscillator)) - half;
            double y = Array.BinarySearch(rows, plane.Y.Of(entry.Oscillator));
            foreach (int method in winners.Select(winner => winner.Method))
            {
                panel.Annotate(new RectangleAnnotation
                {
                    MinimumX = left,
                    MaximumX = left + width,
                    MinimumY = y - half,
                    MaximumY = y + half,
                    Fill = fills[method].Faded(fills[method].Fill!.Value),
                    Layer = AnnotationLayer.BelowAxes,
                });
                if (entry.Assessment.HasFinding(method))
                {
                    panel.Sign(Marks.Finding, left + width / 2, y);
                }

                left += width;
            }
        }

        return panel;
    }
}
