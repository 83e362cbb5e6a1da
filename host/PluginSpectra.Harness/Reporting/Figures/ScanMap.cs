using PluginSpectra.Harness.Scoring.Scans;

namespace PluginSpectra.Harness.Reporting.Figures;

/// <summary>A heat map for each pair of a scan's options.</summary>
internal static class ScanMap
{
    /// <summary>The smallest plane is two by two.</summary>
    private const int FewestPoints = 4;

    public static bool CanDraw(Scan scan) => scan.Options.Length > 1 && scan.Points.Length >= FewestPoints;

    public static string Key(Scan scan) =>
        (scan.Options.Length > 2 ? "Each cell is the least over the other options. " : "")
        + $"The best cells are framed, and a white one has no score. {Marks.Explanation}";

    /// <summary>Null where nothing was measured.</summary>
    public static Sheet? Of(Scan scan, (string Title, Measured[] Distances)[] layers, Func<int, bool> hasFinding)
    {
        var heat = new HeatMap(layers.SelectMany(layer => layer.Distances).Select(one => one.Distance.Value));
        (string, double[]) Axis(int axis) => (Scale.Symbol(scan.Options[axis]), scan.Values(axis));
        IEnumerable<Tile> Tiles(Measured[] distances, int x, int y)
        {
            ScanPoint[] best = Optimum.Of(distances)?.Tied ?? [];
            return from measured in distances
                   group measured by (X: measured.Point.Values[x], Y: measured.Point.Values[y]) into cell
                   let least = cell.MinBy(one => one.Distance.Value)!
                   let mark = hasFinding(least.Point.Method) ? $" {Marks.Finding}" : ""
                   select new Tile(cell.Key.X, cell.Key.Y, least.Distance.Value, mark, best.Contains(least.Point));
        }

        Panel[] panels =
        [
            .. from x in scan.Axes
               from y in scan.Axes.Skip(x + 1)
               from layer in layers
               where layer.Distances.Length > 0
               select heat.Draw(layer.Title, Axis(x), Axis(y), Tiles(layer.Distances, x, y)),
        ];
        return panels.Length == 0 ? null : new(panels, heat.Legend);
    }
}
