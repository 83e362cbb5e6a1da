using OxyPlot.Annotations;
using PluginSpectra.Harness.Reporting.Documents;
using PluginSpectra.Harness.Scoring;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Reporting.Figures;

/// <summary>Figures over all cases, with one panel per benchmark.</summary>
internal static class OverviewFigures
{
    private const int MostMaps = 12;
    private const int MostCells = 20_000;
    private const int MostMarkers = 3000;

    /// <summary>Null where no method has both an error and a time.</summary>
    public static Figure? ErrorAgainstTime(Report report)
    {
        var points = (from entry in report.Cases
                      from ranking in entry.Assessment.Rankings
                      from standing in ranking.Ranked
                      where standing.Seconds > 0 && standing.L1.Value > 0
                      select (ranking.Benchmark, standing.Method, Seconds: standing.Seconds!.Value, L1: standing.L1.Value)).ToList();
        Scale time = new("seconds", Interval.Around(points.Select(point => point.Seconds), log: true), Log: true), error = new("error (l1)", Interval.Around(points.Select(point => point.L1), log: true), Log: true);
        Style Look(int method) => Style.Of(report.Study, method).WithMarker() with { Dash = 0 };
        int stride = 1 + points.Count / MostMarkers;
        Panel[] panels = [.. points.GroupBy(point => point.Benchmark).Select(against => against.GroupBy(point => point.Method).Aggregate(
            new Panel($"Against {report.Label(against.Key)}", time, error),
            (panel, method) => panel.Points(Look(method.Key), [.. method.Chunk(stride).Select(chunk => chunk[0].Seconds)], [.. method.Chunk(stride).Select(chunk => chunk[0].L1)], size: 4)))];
        return panels.Length == 0 ? null : new(
            "error-against-time",
            $"Error against wall time, with one marker for {(stride == 1 ? "each case" : $"every {stride} cases")}. Lower left is better. A worker's first job of a method includes compiling it.",
            Sheet.Render(panels, points.Select(point => point.Method).Distinct().Order().Select(Look), Math.Min(panels.Length, 2), 340, panels.Length > 1 ? 960 : 720));
    }

    /// <summary>One map for each γ and ω₀² at which the cases fill most of a grid in λ and T.</summary>
    public static IEnumerable<Figure> BestMethodMaps(Report report) =>
        (from plane in report.Cases.GroupBy(entry => (entry.Oscillator.Gamma, entry.Oscillator.Omega0Squared))
         let lambdas = plane.Select(entry => entry.Oscillator.Lambda).Distinct().Order().ToList()
         let temperatures = plane.Select(entry => entry.Oscillator.Temperature).Distinct().Order().ToList()
         where lambdas.Count > 1 && temperatures.Count > 1 && plane.Count() <= MostCells && plane.Count() >= 0.75 * lambdas.Count * temperatures.Count
         select (plane, lambdas, temperatures)).Take(MostMaps).Select((map, i) => new Figure(
            $"best-method-map{i + 1}",
            $"The best method by l1 over λ and T, at γ = {Numbers.Brief(map.plane.Key.Gamma, 6)} and ω₀² = {Numbers.Brief(map.plane.Key.Omega0Squared, 6)}. A split cell is a tie, and a white one has no ranked method.",
            Map(report, [.. map.plane], map.lambdas, map.temperatures)));

    private static string Map(Report report, CaseReport[] cases, List<double> lambdas, List<double> temperatures)
    {
        static Scale Axis(string title, List<double> values) => new(title, new(-0.5, values.Count - 0.5), Categories: values.ConvertAll(value => Numbers.Brief(value)));
        double edge = cases.Length > 400 ? 0.5 : 0.48;

        Style Look(int method) => Style.Of(report.Study, method).Filled();
        Panel Draw(int benchmark, int order)
        {
            var panel = new Panel($"Against {report.Label(benchmark)}", Axis("λ", lambdas), Axis("T", temperatures));
            foreach (CaseReport entry in cases)
            {
                Standing[] winners = [.. entry.Assessment.Rankings[order].Winners];
                double x = lambdas.BinarySearch(entry.Oscillator.Lambda) - edge, y = temperatures.BinarySearch(entry.Oscillator.Temperature), width = 2 * edge / winners.Length;
                foreach (var (i, style) in winners.Select(winner => Look(winner.Method)).Index())
                {
                    panel.Annotate(new RectangleAnnotation
                    {
                        MinimumX = x + i * width,
                        MaximumX = x + (i + 1) * width,
                        MinimumY = y - edge,
                        MaximumY = y + edge,
                        Fill = OxyPlot.OxyColor.FromAColor((byte)(255 * style.Fill!), style.Ink),
                        Layer = AnnotationLayer.BelowAxes,
                    });
                }
            }

            return panel;
        }

        Panel[] panels = [.. report.Study.Benchmarks.Select(Draw)];
        var winners = cases.SelectMany(entry => entry.Assessment.Rankings).SelectMany(ranking => ranking.Winners).Select(winner => winner.Method).Distinct().Order();
        return Sheet.Render(panels, winners.Select(Look), Math.Min(panels.Length, 2), 380, panels.Length > 1 ? 960 : 640);
    }
}
