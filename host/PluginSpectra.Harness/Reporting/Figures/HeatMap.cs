using OxyPlot;
using OxyPlot.Annotations;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Reporting.Figures;

/// <summary>A distance at two values, and a mark after its number. The best tiles get a frame.</summary>
internal sealed record Tile(double X, double Y, double Value, string Mark = "", bool IsBest = false);

/// <summary>Panels of coloured tiles with their numbers, all on the colour scale of these distances.</summary>
internal sealed class HeatMap(IEnumerable<double> distances)
{
    /// <summary>A round number of tiles that keeps a report quick.</summary>
    public const int MostTiles = 20_000;

    // Chosen by eye: so many numbers fit a panel, and the most columns with three digits.
    private const int MostColumns = 10;
    private const int MostRows = 16;
    private const int RoomyColumns = 7;
    private const int LegendSteps = 5;

    /// <summary>Distances that span a larger ratio are coloured by their logarithm.</summary>
    private const double LinearRatio = 30;

    // From pale yellow to a red on which black is still legible.
    private static readonly OxyColor[] Shades =
        [OxyColor.Parse("#FFFBD6"), OxyColor.Parse("#FDBE5A"), OxyColor.Parse("#EE5F45")];

    private readonly double[] sorted = [.. distances.Where(distance => distance > 0).DefaultIfEmpty(1).Order()];

    public IEnumerable<Style> Legend => Enumerable.Range(0, LegendSteps)
        .Select(step => step / (LegendSteps - 1.0))
        .Select(share => Log
            ? sorted[0] * Math.Pow(sorted[^1] / sorted[0], share)
            : double.Lerp(sorted[0], sorted[^1], share))
        .Select(value => new Style(Numbers.Brief(value), Shade(value).ToString().Remove(1, 2)) { Fill = 1 })
        .DistinctBy(style => style.Label);

    private bool Log => sorted[^1] > LinearRatio * sorted[0];

    public static Scale Axis(string title, IEnumerable<double> values) =>
        Scale.Of(title, [.. values.Select(value => Numbers.Brief(value, 4))]);

    /// <summary>Each axis has its values in increasing order. Where there is no tile, the map is white.</summary>
    public Panel Draw(
        string title, (string Title, double[] Values) x, (string Title, double[] Values) y, IEnumerable<Tile> tiles)
    {
        var panel = new Panel(title, Axis(x.Title, x.Values), Axis(y.Title, y.Values));
        bool numbered = x.Values.Length <= MostColumns && y.Values.Length <= MostRows;
        int digits = x.Values.Length <= RoomyColumns ? 3 : 2;
        var placed = tiles.Select(tile =>
            tile with { X = Array.BinarySearch(x.Values, tile.X), Y = Array.BinarySearch(y.Values, tile.Y) });
        return Fill(panel, placed, numbered ? digits : null);
    }

    /// <summary>Tiles at the positions 0, 1, … of two axes of categories. Without digits, no number is shown.</summary>
    public Panel Fill(Panel panel, IEnumerable<Tile> tiles, int? digits)
    {
        double half = digits is null ? 0.5 : 0.48;
        foreach (Tile tile in tiles.OrderBy(tile => tile.IsBest))
        {
            (double column, double row) = (tile.X, tile.Y);
            panel.Annotate(new RectangleAnnotation
            {
                MinimumX = column - half,
                MaximumX = column + half,
                MinimumY = row - half,
                MaximumY = row + half,
                Fill = Shade(tile.Value),
                Stroke = OxyColors.Black,
                StrokeThickness = tile.IsBest ? 2 : 0,
                Layer = AnnotationLayer.BelowAxes,
            });
            if (digits is { } shown)
            {
                panel.Sign(Numbers.Brief(tile.Value, shown) + tile.Mark, column, row);
            }
        }

        return panel;
    }

    private OxyColor Shade(double value)
    {
        double Position(double distance) => Log ? Math.Log(Math.Max(distance, sorted[0])) : distance;
        double range = Position(sorted[^1]) - Position(sorted[0]);
        double share = range > 0 ? Math.Clamp((Position(value) - Position(sorted[0])) / range, 0, 1) : 0;
        int lower = share < 0.5 ? 0 : 1;
        return OxyColor.Interpolate(Shades[lower], Shades[lower + 1], 2 * share - lower);
    }
}
