using System.Xml.Linq;
using OxyPlot;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Reporting.Figures;

/// <summary>Panels of one size in rows, above a shared legend. Lengths are in pixels, chosen by eye.</summary>
internal sealed class Sheet
{
    /// <summary>Two fill a page's column, and one is legible on a phone.</summary>
    public const double UsualWidth = 480;
    public const double UsualHeight = 320;

    private const double TitleHeight = 26;
    private const double AxisTitleSize = 14;

    /// <summary>All the styles that differ.</summary>
    private const int MostEntries = 32;

    private readonly string[] drawn;
    private readonly int columns;
    private readonly double width;
    private readonly double height;

    public Sheet(
        IReadOnlyList<Panel> panels,
        IEnumerable<Style> legend,
        int columns = 2,
        double width = UsualWidth,
        double height = UsualHeight)
    {
        (this.columns, this.width, this.height) = (Math.Clamp(panels.Count, 1, columns), width, height + TitleHeight);
        drawn = [.. panels.Select((panel, i) => Draw(panel, i, lettered: panels.Count > 1))];
        Style[] styles = [.. legend];
        var rest = new Style($"and {styles.Length - MostEntries} more", Style.Black) { HasLine = false };
        Legend = styles.Length <= MostEntries ? styles : [.. styles[..MostEntries], rest];
    }

    public IReadOnlyList<Style> Legend { get; }

    /// <summary>Small panels, three to a row.</summary>
    public static Sheet Small(IReadOnlyList<Panel> panels, IEnumerable<Style> legend) =>
        new(panels, legend, columns: 3, width: 340, height: 230);

    /// <summary>Each panel as an SVG of its own.</summary>
    public IEnumerable<string> Panels() => drawn.Select(panel => Svg.Document(width, height, panel));

    public string ToSvg()
    {
        var panels = drawn.Select((panel, i) => Svg.At(i % columns * width, i / columns * height, panel));
        double bottom = Math.Ceiling((double)drawn.Length / columns) * height;
        var (legend, legendHeight) = Figures.Legend.Draw(Legend, columns * width);
        return Svg.Document(columns * width, bottom + legendHeight, string.Concat(panels) + Svg.At(0, bottom, legend));
    }

    private static XElement AxisTitle(string title, double x, double y, int angle) => Svg
        .Element(
            "text",
            ("transform", $"translate({x:0.##},{y:0.##}) rotate({angle})"),
            ("font-size", AxisTitleSize),
            ("text-anchor", "middle"))
        .With(Svg.Formula(title));

    private string Draw(Panel panel, int index, bool lettered)
    {
        OxyThickness margins = panel.Model.PlotMargins;
        double middle = (margins.Left + width - margins.Right) / 2;
        double halfHeight = (TitleHeight + height - margins.Bottom) / 2;
        string title = lettered ? $"({(char)('a' + index % 26)}) {panel.Title}" : panel.Title;
        int room = (int)((width - margins.Left) / Svg.LetterWidth);
        string titles = Svg.Markup(
            Svg.Text(margins.Left, TitleHeight - 4, Prose.OneLine(title, room)),
            AxisTitle(panel.X.Title, middle, height - 6, 0),
            AxisTitle(panel.Y.Title, 16, halfHeight, -90));
        string plot = SvgCanvas.Draw(panel.Model, $"panel{index}", width, height - TitleHeight);
        return Svg.At(0, TitleHeight, plot + DrawInset(panel.Inset, index)) + titles;
    }

    private string DrawInset(Panel? inset, int index)
    {
        const double Share = 0.42;
        if (inset is null)
        {
            return "";
        }

        inset.Model.PlotMargins = new(30, 4, 10, 22);
        inset.Model.PlotAreaBackground = OxyColors.White;
        string plot = SvgCanvas.Draw(inset.Model, $"inset{index}", Share * width - 22, Share * (height - TitleHeight));
        return Svg.At((1 - Share) * width, 12, plot);
    }
}
