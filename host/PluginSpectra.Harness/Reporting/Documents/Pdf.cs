using System.Text;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using PdfSharp.Drawing;
using PdfSharp.Fonts;
using PdfSharp.Pdf;

namespace PluginSpectra.Harness.Reporting.Documents;

/// <summary>Draws a sheet's SVG as a vector PDF with its font embedded. It knows only what a sheet uses.</summary>
internal static partial class Pdf
{
    private const string Creator = "pluginspectra";
    private const string FontName = "Inter";

    /// <summary>Inter runs wider than the Helvetica that the sheets are laid out for.</summary>
    private const double FontScale = 0.93;

    private const double PointsPerPixel = 0.75;

    /// <summary>Whether there is a file that <see cref="FromSvg"/> drew, and not one that a user converted.</summary>
    public static bool IsOurs(string path) =>
        File.Exists(path) && File.ReadAllBytes(path).AsSpan().IndexOf(Encoding.ASCII.GetBytes($"({Creator})")) >= 0;

    public static byte[] FromSvg(string svg)
    {
        GlobalFontSettings.FontResolver ??= new EmbeddedFont();
        var root = XElement.Parse(svg);
        using var document = new PdfDocument();
        document.Info.Creator = Creator;
        PdfPage page = document.AddPage();
        page.Width = XUnit.FromPoint(PointsPerPixel * Number(root, "width"));
        page.Height = XUnit.FromPoint(PointsPerPixel * Number(root, "height"));
        using (var canvas = XGraphics.FromPdfPage(page))
        {
            canvas.ScaleTransform(PointsPerPixel);
            DrawGroup(canvas, root);
        }

        using var bytes = new MemoryStream();
        document.Save(bytes);
        return bytes.ToArray();
    }

    private static void DrawGroup(XGraphics canvas, XElement group)
    {
        // A clip path stands just before the group that it clips.
        if (group.Attribute("clip-path") is not null)
        {
            canvas.IntersectClip(Box(((XElement)group.PreviousNode!).Descendants().Last()));
        }

        foreach (XElement element in group.Elements())
        {
            XGraphicsState state = canvas.Save();
            Transform(canvas, element);
            Draw(canvas, element);
            canvas.Restore(state);
        }
    }

    private static void Draw(XGraphics canvas, XElement element)
    {
        Dictionary<string, string> style = ((string?)element.Attribute("style") ?? "")
            .Split(';', StringSplitOptions.RemoveEmptyEntries)
            .Select(declaration => declaration.Split(':'))
            .ToDictionary(pair => pair[0], pair => pair[1]);
        XPen? pen = Pen(style);
        XBrush? brush = Colour(style, "fill") is { } fill ? new XSolidBrush(fill) : null;
        bool visible = pen is not null || brush is not null;
        switch (element.Name.LocalName)
        {
            case "g":
                DrawGroup(canvas, element);
                break;
            case "text":
                DrawText(canvas, element);
                break;
            case "polyline" when pen is not null && Points(element) is { Length: > 1 } points:
                canvas.DrawLines(pen, points);
                break;
            case "polygon" when visible && Points(element) is { Length: > 2 } corners:
                canvas.DrawPolygon(pen!, brush!, corners, XFillMode.Winding);
                break;
            case "rect" when visible:
                canvas.DrawRectangle(pen!, brush!, Box(element));
                break;
            case "ellipse" when visible:
                var radius = new XVector(Number(element, "rx"), Number(element, "ry"));
                var centre = new XPoint(Number(element, "cx"), Number(element, "cy"));
                canvas.DrawEllipse(pen!, brush!, new XRect(centre - radius, centre + radius));
                break;
        }
    }

    private static void DrawText(XGraphics canvas, XElement text)
    {
        (string Text, XFont Font, double Drop) Run(XNode node)
        {
            var span = node as XElement;
            double size = (double?)span?.Attribute("font-size") ?? Number(text, "font-size");
            return (span?.Value ?? ((XText)node).Value, new(FontName, FontScale * size), Number(span ?? text, "dy"));
        }

        var runs = text.Nodes().Select(Run).ToList();
        double width = runs.Sum(run => canvas.MeasureString(run.Text, run.Font).Width);
        double anchor = (string?)text.Attribute("text-anchor") switch { "middle" => 0.5, "end" => 1, _ => 0 };
        var pen = new XPoint(Number(text, "x") - anchor * width, Number(text, "y"));
        foreach (var (piece, font, drop) in runs)
        {
            pen.Y += drop;
            canvas.DrawString(piece, font, XBrushes.Black, pen, XStringFormats.BaseLineLeft);
            pen.X += canvas.MeasureString(piece, font).Width;
        }
    }

    // translate(x,y), and perhaps rotate(angle) after it.
    private static void Transform(XGraphics canvas, XElement element)
    {
        if (NumbersIn((string?)element.Attribute("transform")) is [var x, var y, .. var rotation])
        {
            canvas.TranslateTransform(x, y);
            Array.ForEach(rotation, canvas.RotateTransform);
        }
    }

    private static XPen? Pen(Dictionary<string, string> style)
    {
        double width = NumbersIn(style.GetValueOrDefault("stroke-width")).FirstOrDefault();
        if (Colour(style, "stroke") is not { } colour || width == 0)
        {
            return null;
        }

        var pen = new XPen(colour, width) { LineJoin = XLineJoin.Round };
        if (NumbersIn(style.GetValueOrDefault("stroke-dasharray")) is [_, ..] dashes)
        {
            pen.DashPattern = Array.ConvertAll(dashes, length => length / width);
        }

        return pen;
    }

    private static XColor? Colour(Dictionary<string, string> style, string part)
    {
        int alpha = (int)(byte.MaxValue * NumbersIn(style.GetValueOrDefault($"{part}-opacity")).FirstOrDefault(1));
        return NumbersIn(style.GetValueOrDefault(part)) is [var red, var green, var blue]
            ? XColor.FromArgb(alpha, (int)red, (int)green, (int)blue)
            : null;
    }

    private static XRect Box(XElement rect) =>
        new(Number(rect, "x"), Number(rect, "y"), (double)rect.Attribute("width")!, (double)rect.Attribute("height")!);

    private static XPoint[] Points(XElement shape) =>
        [.. NumbersIn((string?)shape.Attribute("points")).Chunk(2).Select(pair => new XPoint(pair[0], pair[1]))];

    private static double Number(XElement element, string attribute) => (double?)element.Attribute(attribute) ?? 0;

    private static double[] NumbersIn(string? text) =>
        [.. NumberPattern().Matches(text ?? "").Select(match => double.Parse(match.ValueSpan))];

    [GeneratedRegex(@"-?[\d.]+(E[-+]\d+)?")]
    private static partial Regex NumberPattern();

    private sealed class EmbeddedFont : IFontResolver
    {
        public FontResolverInfo ResolveTypeface(string familyName, bool bold, bool italic) => new(FontName);

        public byte[] GetFont(string faceName)
        {
            using var reader = new BinaryReader(typeof(Pdf).Assembly.GetManifestResourceStream("inter.ttf")!);
            return reader.ReadBytes((int)reader.BaseStream.Length);
        }
    }
}
