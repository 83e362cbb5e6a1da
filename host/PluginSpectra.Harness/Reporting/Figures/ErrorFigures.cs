using PluginSpectra.Harness.Reporting.Documents;
using PluginSpectra.Harness.Scoring;

namespace PluginSpectra.Harness.Reporting.Figures;

/// <summary>The l1 of every method over all cases, with one panel per yardstick.</summary>
internal static class ErrorFigures
{
    /// <summary>A round number, past which markers only cover each other.</summary>
    private const int MostMarkers = 3000;

    // In pixels, chosen by eye.
    private const double MarkerSize = 4.5;
    private const double RowHeight = 40;
    private const double AxisHeight = 60;

    /// <summary>The share of a row's height over which its markers are staggered, so that tied ones all show.</summary>
    private const double Stagger = 0.75;

    /// <summary>Errors that span a smaller ratio are told apart better on a linear scale.</summary>
    private const double LinearRatio = 300;

    private static readonly Style Rule = new("", "#E0E0E0");

    /// <summary>A row for each case. Under a further yardstick, the benchmark has a marker too.</summary>
    public static Figure? ByCase(Report report)
    {
        var (points, methods, remark) = Points(report, [.. Ranked(report), .. BenchmarkItself(report)]);
        if (points.Count == 0)
        {
            return null;
        }

        List<int> rows = [.. points.Select(point => point.Case).Distinct().OrderDescending()];
        var cases = Scale.Of("", rows.ConvertAll(report.Labels.Case));
        var styles = new MethodStyles(report.Labels, methods);
        double Height(Point point) =>
            rows.IndexOf(point.Case) + Stagger * (0.5 - (Array.IndexOf(methods, point.Method) + 0.5) / methods.Length);

        Panel Draw(IGrouping<int, Point> against)
        {
            var panel = new Panel(Title(report, against.Key), Distance(points), cases);
            for (int row = 1; row < rows.Count; row++)
            {
                panel.Horizontal(Rule, row - 0.5);
            }

            return Scatter(panel, against, styles, point => (point.L1, Height(point)));
        }

        return new(
            "error-by-case",
            $"How far each method lies from the benchmark. Further left is better.{Marked(points)}{remark}",
            new(
                [.. points.GroupBy(point => point.Yardstick).OrderBy(group => group.Key).Select(Draw)],
                methods.Select(method => styles[method].AsPoints()),
                height: AxisHeight + RowHeight * rows.Count));
    }

    /// <summary>Null where no method has both an error and a time.</summary>
    public static Figure? AgainstTime(Report report)
    {
        var (points, methods, remark) = Points(report, [.. Ranked(report).Where(point => point.Seconds > 0)]);
        if (points.Count == 0)
        {
            return null;
        }

        int stride = 1 + points.Count / MostMarkers;
        var time = Scale.Around("Time in seconds", points.Select(point => point.Seconds), log: true);
        var styles = new MethodStyles(report.Labels, methods);
        Panel Draw(IGrouping<int, Point> against) => Scatter(
            new Panel(Title(report, against.Key), time, Distance(points)),
            against.Where(point => point.Case % stride == 0),
            styles,
            point => (point.Seconds, point.L1));

        string each = stride == 1 ? "each case" : $"one in {stride} cases";
        return new(
            "error-against-time",
            $"Error against cost, with a marker for {each}. Lower left is better.{Marked(points)}{remark}",
            new(
                [.. points.GroupBy(point => point.Yardstick).OrderBy(group => group.Key).Select(Draw)],
                methods.Select(method => styles[method].AsPoints())));
    }

    private static IEnumerable<Point> Ranked(Report report) =>
        from assessment in report.Assessments
        from ranking in assessment.Opinions
        from standing in ranking.Ranked
        let marked = assessment.HasFinding(standing.Method)
        select new Point(
            assessment.Case, ranking.Benchmark, standing.Method, standing.L1.Value, standing.Seconds ?? 0, marked);

    private static IEnumerable<Point> BenchmarkItself(Report report) =>
        from assessment in report.Assessments
        from distance in assessment.Distances
        where distance.From == report.Benchmark
        select new Point(assessment.Case, distance.To, distance.From, distance.L1.Value, 0, false);

    // Of too many methods, those stay that win most often under some yardstick, and then the nearest.
    private static (List<Point> Points, int[] Methods, string Remark) Points(Report report, List<Point> all)
    {
        all = [.. all.Where(point => point.L1 > 0).DistinctBy(point => (point.Case, point.Yardstick, point.Method))];
        var wins = report.Assessments.SelectMany(assessment => assessment.Opinions)
            .SelectMany(ranking => ranking.Winners).ToLookup(winner => winner.Method);
        int[] yardsticks = report.Study.Yardsticks();
        int[] others =
        [
            .. from point in all
               where !yardsticks.Contains(point.Method)
               group point.L1 by point.Method into method
               orderby wins[method.Key].Count() descending, method.Average()
               select method.Key,
        ];
        HashSet<int> shown = [.. yardsticks, .. others.Take(Selection.MostMethods)];
        List<Point> points = all.FindAll(point => shown.Contains(point.Method));
        int[] methods = [.. points.Select(point => point.Method).Distinct().Order()];
        string remark = $" Of {others.Length} methods, these are the leading ones.";
        return (points, methods, others.Length > Selection.MostMethods ? remark : "");
    }

    private static Panel Scatter(
        Panel panel, IEnumerable<Point> points, MethodStyles styles, Func<Point, (double X, double Y)> place)
    {
        foreach (var method in points.GroupBy(point => point.Method))
        {
            var places = method.Select(place).ToList();
            Style style = styles[method.Key].AsPoints();
            panel.Points(style, [.. places.Select(at => at.X)], [.. places.Select(at => at.Y)], MarkerSize);
            foreach (var (x, y) in method.Where(point => point.HasFinding).Select(place))
            {
                panel.Sign(Marks.Finding, x, y, shift: 2 * MarkerSize);
            }
        }

        return panel;
    }

    private static string Marked(List<Point> points) =>
        points.Exists(point => point.HasFinding) ? $" {Marks.Explanation}" : "";

    private static string Title(Report report, int yardstick) => $"From {report.Labels.Yardstick(yardstick)}";

    private static Scale Distance(List<Point> points)
    {
        double[] l1 = [.. points.Select(point => point.L1)];
        return l1.Max() < LinearRatio * l1.Min()
            ? new(Score.L1.Title, new(0, Interval.Around([0, l1.Max()]).To))
            : Scale.Around(Score.L1.Title, l1, log: true);
    }

    private sealed record Point(int Case, int Yardstick, int Method, double L1, double Seconds, bool HasFinding);
}
