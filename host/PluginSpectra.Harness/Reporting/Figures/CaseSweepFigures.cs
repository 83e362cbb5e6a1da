using PluginSpectra.Harness.Model;
using PluginSpectra.Harness.Reporting.Documents;
using PluginSpectra.Harness.Scoring.Scans;

namespace PluginSpectra.Harness.Reporting.Figures;

/// <summary>The scores against the swept parameters of the oscillator: curves for one, and heat maps for two.</summary>
internal static class CaseSweepFigures
{
    /// <summary>Null unless just one parameter is swept.</summary>
    public static Figure? Curves(Report report)
    {
        var (methods, remark) = Leading(report.Cases);
        if (report.Labels.Varying is not [var parameter] || report.Cases.Count < Scan.FewestValues || methods is [])
        {
            return null;
        }

        CaseReport[] cases = [.. report.Cases.OrderBy(entry => parameter.Of(entry.Oscillator))];
        double[] values = Array.ConvertAll(cases, entry => parameter.Of(entry.Oscillator));
        var styles = new MethodStyles(report.Labels, [report.Benchmark, .. methods]);
        var curves = methods.Select(method => new ScoreCurve(
            styles[method], values, Array.ConvertAll(cases, entry => entry.Assessment.Main.Find(method)?.Card)));
        var own = new ScoreCurve(
            styles[report.Benchmark], values, Array.ConvertAll(cases, entry => entry.Assessment.Main.Own));
        return new(
            $"scores-against-{parameter.Name}",
            $"Each score against {parameter.Symbol}, measured from {report.Labels.Method(report.Benchmark)}.{remark}",
            ScoreCurve.Sheet(ScoreCurve.Axis(parameter.Title, values), [.. curves], own));
    }

    public static IEnumerable<Figure> Maps(Report report) => CasePlane.In(report)
        .Select((plane, i) => Map(report, plane, $"error-map{i + 1}"))
        .OfType<Figure>();

    private static Figure? Map(Report report, CasePlane plane, string name)
    {
        IEnumerable<Tile> Tiles(int method, int yardstick) =>
            from entry in plane.Cases
            let standing = entry.Assessment.By(yardstick)?.Find(method)
            where standing?.Rank is not null
            let mark = Marks.After(entry.Assessment, method)
            select new Tile(plane.X.Of(entry.Oscillator), plane.Y.Of(entry.Oscillator), standing.L1.Value, mark);

        var (methods, remark) = Leading(plane.Cases);
        var maps = (from method in methods
                    from yardstick in plane.Yardsticks(report)
                    let tiles = Tiles(method, yardstick).ToArray()
                    where tiles.Length > 0
                    let title = $"{report.Labels.Method(method)}, from {report.Labels.Method(yardstick)}"
                    select (Title: title, Tiles: tiles)).ToList();
        if (maps.Count == 0)
        {
            return null;
        }

        (string, double[]) Axis(Parameter parameter) => (parameter.Title, plane.Values(parameter));
        var heat = new HeatMap(maps.SelectMany(map => map.Tiles).Select(tile => tile.Value));
        return new(
            name,
            $"The l1 {plane.Description}. A white cell has no rank. {Marks.Explanation}{remark}",
            new(maps.ConvertAll(map => heat.Draw(map.Title, Axis(plane.X), Axis(plane.Y), map.Tiles)), heat.Legend));
    }

    // Those with the least mean l1.
    private static (int[] Methods, string Remark) Leading(IEnumerable<CaseReport> cases)
    {
        int[] all =
        [
            .. from standing in cases.SelectMany(entry => entry.Assessment.Main.Ranked)
               group standing.L1.Value by standing.Method into method
               orderby method.Average()
               select method.Key,
        ];
        string remark = all.Length > Selection.MostMethods ? $" Of {all.Length} methods, these are the nearest." : "";
        return ([.. all.Take(Selection.MostMethods).Order()], remark);
    }
}
