using OxyPlot.Annotations;
using PluginSpectra.Harness.Model;
using PluginSpectra.Harness.Reporting.Documents;
using PluginSpectra.Harness.Scoring;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Reporting.Figures;

/// <summary>The best method over λ and T, at fixed values of the other parameters.</summary>
internal sealed class WinnerMap
{
    // Round numbers that keep a report quick, and a map mostly filled.
    private const int MostMaps = 12;
    private const int MostCells = 20_000;
    private const double LeastFilled = 0.75;

    /// <summary>Up to so many cells, there is room for white lines between them.</summary>
    private const int FewCells = 400;

    private static readonly Parameter[] Others = [.. Parameter.All.Except([Parameter.Lambda, Parameter.Temperature])];

    private readonly Report report;
    private readonly CaseReport[] cases;
    private readonly List<double> lambdas;
    private readonly List<double> temperatures;

    private WinnerMap(Report report, CaseReport[] cases)
    {
        (this.report, this.cases) = (report, cases);
        lambdas = [.. cases.Select(entry => entry.Oscillator.Lambda).Distinct().Order()];
        temperatures = [.. cases.Select(entry => entry.Oscillator.Temperature).Distinct().Order()];
    }

    private bool IsPlane => lambdas.Count > 1 && temperatures.Count > 1
        && cases.Length <= MostCells && cases.Length >= LeastFilled * lambdas.Count * temperatures.Count;

    public static IEnumerable<Figure> All(Report report) => report.Cases
        .GroupBy(entry => Labels.Values(entry.Oscillator, Others), (_, plane) => new WinnerMap(report, [.. plane]))
        .Where(map => map.IsPlane)
        .Take(MostMaps)
        .Select((map, i) => map.Draw($"best-method-map{i + 1}"));

    private static Scale Axis(string title, List<double> values) =>
        Scale.Of(title, values.ConvertAll(value => Numbers.Brief(value)));

    private Figure Draw(string name)
    {
        int[] yardsticks = Array.FindAll(
            report.Study.Yardsticks(), yardstick => cases.Any(entry => entry.Assessment.By(yardstick) is not null));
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

        string caption = $"The best method by l1 over λ and T, at {Labels.Values(cases[0].Oscillator, Others)}. "
            + $"A split cell is a tie, and a white one has no ranking. {Marks.Explanation}";
        return new(name, caption, new([.. yardsticks.Select(yardstick => Draw(yardstick, fills))], fills.Values));
    }

    private Panel Draw(int yardstick, Dictionary<int, Style> fills)
    {
        string title = $"By {report.Labels.Yardstick(yardstick)}";
        var panel = new Panel(title, Axis("Coupling λ", lambdas), Axis("Temperature T", temperatures));
        double half = cases.Length > FewCells ? 0.5 : 0.48;
        foreach (CaseReport entry in cases)
        {
            Standing[] winners = [.. entry.Assessment.By(yardstick)?.Winners ?? []];
            double width = 2 * half / winners.Length;
            double left = lambdas.BinarySearch(entry.Oscillator.Lambda) - half;
            double y = temperatures.BinarySearch(entry.Oscillator.Temperature);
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
