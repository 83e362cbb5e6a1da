using System.Xml.Linq;
using OxyPlot;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Reporting.Figures;

/// <summary>The key below a sheet. Lengths are in pixels, chosen by eye.</summary>
internal static class Legend
{
    private const double RowHeight = 20;
    private const double Margin = 64;
    private const double SwatchWidth = 26;
    private const double SwatchHeight = 12;
    private const double Gap = 20;
    private const double LineWidth = 1.8;

    /// <summary>Fills rows from the left.</summary>
    public static (string Markup, double Height) Draw(IReadOnlyList<Style> styles, double width)
    {
        List<string> entries = [];
        double x = Margin, y = RowHeight / 2;
        foreach (Style style in styles)
        {
            int room = (int)((width - Margin - SwatchWidth - Gap) / Svg.LetterWidth) - style.Note.Length;
            string label = Prose.OneLine(style.Label, room);
            double length = SwatchWidth + (label.Length + style.Note.Length + 1) * Svg.LetterWidth;
            if (x > Margin && x + length > width)
            {
                (x, y) = (Margin, y + RowHeight);
            }

            XElement text = Svg.Text(SwatchWidth + 6, 4.5, Svg.Element("tspan").With(label), style.Note);
            entries.Add(Svg.At(x, y, Svg.Markup(Swatch(style).Append(text))));
            x += length + Gap;
        }

        return (string.Concat(entries), styles.Count == 0 ? 0 : y + RowHeight / 2 + 4);
    }

    /// <summary>One swatch alone, for a key that a page sets itself.</summary>
    public static string SwatchSvg(Style style) =>
        Svg.Document(SwatchWidth, SwatchHeight, Svg.At(0, SwatchHeight / 2, Svg.Markup(Swatch(style))));

    // Centred on y = 0.
    private static IEnumerable<XElement> Swatch(Style style)
    {
        string ink = Svg.Rgb(style.Ink);
        string stroke = $"fill:none;stroke:{ink};stroke-width:{LineWidth}";
        if (style.Fill is { } opacity)
        {
            string fill = $"fill:{ink};fill-opacity:{opacity:0.##}";
            yield return Svg.Element(
                "rect", ("y", -SwatchHeight / 2), ("width", SwatchWidth), ("height", SwatchHeight), ("style", fill));
            yield break;
        }

        if (style.HasLine)
        {
            var lengths = style.DashPattern?.Select(piece => $"{LineWidth * piece:0.#}");
            string dashes = string.Join(',', lengths ?? ["none"]);
            yield return Shape("polyline", $"0,0 {SwatchWidth},0", $"{stroke};stroke-dasharray:{dashes}");
        }

        string solid = $"fill:{ink}";
        XElement? marker = style.Marker switch
        {
            MarkerType.Circle => Svg.Element("ellipse", ("cx", 13), ("rx", 4), ("ry", 4), ("style", solid)),
            MarkerType.Square => Shape("polygon", "9,-4 17,-4 17,4 9,4", solid),
            MarkerType.Triangle => Shape("polygon", "13,-5 18,4 8,4", solid),
            MarkerType.Diamond => Shape("polygon", "13,-5.5 18.5,0 13,5.5 7.5,0", solid),
            MarkerType.Cross => Shape("polyline", "9,-4 17,4 13,0 17,-4 9,4", $"{stroke};stroke-linejoin:round"),
            MarkerType.Plus => Shape("polyline", "8,0 18,0 13,0 13,-5 13,5", $"{stroke};stroke-linejoin:round"),
            _ => null,
        };
        if (marker is not null)
        {
            yield return marker;
        }
    }

    private static XElement Shape(string name, string points, string style) =>
        Svg.Element(name, ("points", points), ("style", style));
}
