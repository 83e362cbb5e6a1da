using System.Text.RegularExpressions;
using System.Xml.Linq;
using OxyPlot;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Reporting.Figures;

/// <summary>Sets panels into one SVG, above a shared legend. All text from users goes through here, as XML text and never as OxyPlot's markup.</summary>
internal static partial class Sheet
{
    public const string Font = "Helvetica, Arial, sans-serif";

    private const double TitleHeight = 26;
    private const double LegendRow = 20;
    private const double LetterWidth = 6.8;
    private const int MostEntries = 30;

    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";

    public static string Render(IReadOnlyList<Panel> panels, IEnumerable<Style> legend, int columns, double panelHeight = 320, double width = 960)
    {
        double panelWidth = width / columns;
        var sheet = new XElement(Svg + "svg", Attributes(("font-family", Font)), new XElement(Svg + "rect", Attributes(("width", "100%"), ("height", "100%"), ("fill", "white"))));
        foreach (var (i, panel) in panels.Index())
        {
            double left = i % columns * panelWidth, top = i / columns * (panelHeight + TitleHeight) + TitleHeight;
            string title = (panels.Count > 1 ? $"({(char)('a' + i % 26)}) " : "") + panel.Title;
            sheet.Add(Label(Prose.OneLine(title, (int)((panelWidth - 70) / LetterWidth)), left + 64, top - 4), Place(panel.Model, $"p{i}", left, top, panelWidth, panelHeight));
            sheet.Add(AxisTitle(panel.AxisTitles.X, left + panelWidth / 2 + 25, top + panelHeight - 6, 0), AxisTitle(panel.AxisTitles.Y, left + 19, top + panelHeight / 2 - 20, -90));
            if (panel.Inset is { } inset)
            {
                inset.Model.PlotMargins = new(30, 4, 10, 22);
                inset.Model.PlotAreaBackground = OxyColors.White;
                sheet.Add(Place(inset.Model, $"i{i}", left + 0.58 * panelWidth, top + 12, 0.42 * panelWidth - 22, 0.42 * panelHeight));
            }
        }

        double bottom = Math.Ceiling((double)panels.Count / columns) * (panelHeight + TitleHeight);
        double height = AddLegend(sheet, [.. legend], bottom + 16, width);
        sheet.Add(Attributes(("width", width), ("height", height), ("viewBox", $"0 0 {width} {height}")));
        return sheet.ToString(SaveOptions.DisableFormatting) + "\n";
    }

    private static XElement Place(PlotModel model, string id, double left, double top, double width, double height)
    {
        string drawing = new SvgExporter { Width = width, Height = height, IsDocument = false, UseVerticalTextAlignmentWorkaround = true }.ExportToString(model);

        // Every export numbers its clip paths from 1, and a hundredth of a pixel is fine enough.
        drawing = ExcessDigits().Replace(drawing.Replace("clipPath", "\0").Replace("\"\0", $"\"{id}clip").Replace("#\0", $"#{id}clip").Replace("\0", "clipPath"), "$1");
        var parsed = XElement.Parse(drawing.TrimStart('\uFEFF'));
        parsed.Descendants(Svg + "text").ToList().ForEach(tick => tick.ReplaceNodes(Formula(tick.Value)));
        return new(Svg + "g", Attributes(("transform", $"translate({left:0.##},{top:0.##})")), parsed.Elements());
    }

    private static XElement AxisTitle(string title, double x, double y, int angle) =>
        new(Svg + "text", Attributes(("transform", $"translate({x:0.##},{y:0.##}) rotate({angle})"), ("font-size", 14.0), ("text-anchor", "middle")), Formula(title));

    // OxyPlot cannot measure Greek letters or a minus sign, so it would set titles and exponents askew.
    private static List<object> Formula(string text)
    {
        string[] parts = Script().Split(text);
        List<object> pieces = [parts[0]];
        for (int i = 1; i < parts.Length; i += 3)
        {
            double shift = parts[i] == "^" ? -5 : 3;
            pieces.AddRange(new XElement(Svg + "tspan", Attributes(("dy", shift), ("font-size", 10.0)), parts[i + 1]), new XElement(Svg + "tspan", Attributes(("dy", -shift)), parts[i + 2]));
        }

        return pieces;
    }

    /// <summary>Fills rows from the left, and returns where the sheet ends.</summary>
    private static double AddLegend(XElement sheet, Style[] styles, double y, double width)
    {
        const double Margin = 64, Sample = 26, Gap = 20;
        double x = Margin;
        foreach (Style style in styles.Length <= MostEntries ? styles : [.. styles[..MostEntries], new($"and {styles.Length - MostEntries} more", "none")])
        {
            string text = Prose.OneLine(style.Label, (int)((width - 2 * Margin) / LetterWidth) - 5);
            double length = Sample + 6 + text.Length * LetterWidth;
            (x, y) = x > Margin && x + length > width - 8 ? (Margin, y + LegendRow) : (x, y);
            sheet.Add(Swatch(style, x, y - 4.5, Sample), Label(text, x + Sample + 6, y));
            x += length + Gap;
        }

        return styles.Length == 0 ? y - 12 : y + 12;
    }

    private static IEnumerable<XElement> Swatch(Style style, double x, double y, double length)
    {
        if (style.Fill is { } opacity)
        {
            yield return new(Svg + "rect", Attributes(("x", x), ("y", y - 6), ("width", length), ("height", 12.0), ("fill", style.Colour), ("fill-opacity", opacity)));
            yield break;
        }

        if (style.Marker == MarkerType.None || style.Dash > 0)
        {
            string dashes = style.DashPattern is { } pattern ? string.Join(' ', pattern.Select(piece => 1.8 * piece)) : "none";
            yield return new(Svg + "path", Attributes(("d", $"M{x:0.##},{y}h{length}"), ("stroke", style.Colour), ("stroke-width", 1.8), ("stroke-dasharray", dashes)));
        }

        string? outline = style.Marker switch
        {
            MarkerType.Circle => "m-4,0a4,4 0 1 0 8,0a4,4 0 1 0 -8,0",
            MarkerType.Square => "m-3.5,-3.5h7v7h-7z",
            MarkerType.Triangle => "m0,-5l4.5,8h-9z",
            MarkerType.Diamond => "m0,-5l5,5l-5,5l-5,-5z",
            MarkerType.Cross => "m-4,-4l8,8m0,-8l-8,8",
            _ => null,
        };
        if (outline is not null)
        {
            yield return new(Svg + "path", Attributes(("d", $"M{x + length / 2:0.##},{y}{outline}"), ("fill", style.Colour), ("stroke", style.Colour)));
        }
    }

    private static XElement Label(string text, double x, double y) => new(Svg + "text", Attributes(("x", x), ("y", y), ("font-size", 13.0)), text);

    private static IEnumerable<XAttribute> Attributes(params (string Name, object Value)[] attributes) =>
        attributes.Select(attribute => new XAttribute(attribute.Name, attribute.Value is double number ? Math.Round(number, 2) : attribute.Value));

    [GeneratedRegex(@"([\^_])\(([^)]*)\)")]
    private static partial Regex Script();

    [GeneratedRegex(@"(\d\.\d\d)\d+(?=[ ,""])")]
    private static partial Regex ExcessDigits();
}
