using System.Text;
using OxyPlot;

namespace PluginSpectra.Harness.Reporting.Figures;

/// <summary>
/// What OxyPlot draws on: SVG markup to a hundredth of a pixel, with its text set by <see cref="Svg.Formula"/>.
/// OxyPlot's own exporter has neither, and amending its output was most of the cost of a figure.
/// </summary>
internal sealed class SvgCanvas : ClippingRenderContext
{
    /// <summary>The height of a line above its baseline, in units of the font's size, as OxyPlot measures it.</summary>
    private const double LineHeight = 0.838;

    private readonly StringBuilder markup = new();
    private readonly string clipName;
    private int clips;

    private SvgCanvas(string clipName) => this.clipName = clipName;

    /// <summary>The name must be unique in a document, since the clip paths take their ids from it.</summary>
    public static string Draw(IPlotModel model, string name, double width, double height)
    {
        var canvas = new SvgCanvas(name);
        model.Update(updateData: true);
        model.Render(canvas, new(0, 0, width, height));
        return canvas.markup.ToString();
    }

    public override void DrawLine(
        IList<ScreenPoint> points,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[]? dashArray,
        LineJoin lineJoin)
    {
        if (stroke.IsVisible() && thickness > 0)
        {
            Open("polyline", points);
            Paint(OxyColors.Undefined, stroke, thickness, dashArray, lineJoin);
            Close(ShouldUseAntiAliasingForLine(edgeRenderingMode, points));
        }
    }

    public override void DrawPolygon(
        IList<ScreenPoint> points,
        OxyColor fill,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[]? dashArray,
        LineJoin lineJoin)
    {
        Open("polygon", points);
        Paint(fill, stroke, thickness, dashArray, lineJoin);
        Close(ShouldUseAntiAliasingForLine(edgeRenderingMode, points));
    }

    public override void DrawRectangle(
        OxyRect rect, OxyColor fill, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode)
    {
        markup.Append($"<rect {Box(rect)}");
        Paint(fill, stroke, thickness);
        Close(ShouldUseAntiAliasingForRect(edgeRenderingMode));
    }

    public override void DrawEllipse(
        OxyRect rect, OxyColor fill, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode)
    {
        markup.Append($"<ellipse cx=\"{rect.Center.X:0.##}\" cy=\"{rect.Center.Y:0.##}\"");
        markup.Append($" rx=\"{rect.Width / 2:0.##}\" ry=\"{rect.Height / 2:0.##}\"");
        Paint(fill, stroke, thickness);
        Close(smooth: true);
    }

    /// <summary>A panel's ticks and signs are black, level, and one line long.</summary>
    public override void DrawText(
        ScreenPoint p,
        string text,
        OxyColor fill,
        string fontFamily,
        double fontSize,
        double fontWeight,
        double rotation,
        HorizontalAlignment horizontalAlignment,
        VerticalAlignment verticalAlignment,
        OxySize? maxSize)
    {
        string anchor = horizontalAlignment switch
        {
            HorizontalAlignment.Left => "start",
            HorizontalAlignment.Center => "middle",
            _ => "end",
        };
        double drop = verticalAlignment switch { VerticalAlignment.Top => 1, VerticalAlignment.Middle => 0.5, _ => 0 };
        double baseline = p.Y + drop * LineHeight * fontSize;
        var label = Svg.Element("text", ("x", p.X), ("y", baseline), ("font-size", fontSize), ("text-anchor", anchor));
        markup.Append(Svg.Markup(label.With(Svg.Formula(text))));
    }

    public override OxySize MeasureText(string? text, string fontFamily, double fontSize, double fontWeight) =>
        text is [_, ..] ? new(text.Length * Svg.LetterWidth * fontSize / Svg.FontSize, LineHeight * fontSize) : default;

    protected override void SetClip(OxyRect clippingRectangle)
    {
        string id = $"{clipName}-{++clips}";
        markup.Append($"<defs><clipPath id=\"{id}\"><rect {Box(clippingRectangle)}/></clipPath></defs>");
        markup.Append($"<g clip-path=\"url(#{id})\">");
    }

    protected override void ResetClip() => markup.Append("</g>");

    private static string Box(OxyRect rect) =>
        $"x=\"{rect.Left:0.##}\" y=\"{rect.Top:0.##}\" width=\"{rect.Width:0.##}\" height=\"{rect.Height:0.##}\"";

    private void Open(string shape, IList<ScreenPoint> points)
    {
        markup.Append($"<{shape} points=\"");
        for (int i = 0; i < points.Count; i++)
        {
            AppendHundredths(i == 0 ? "" : " ", points[i].X);
            AppendHundredths(",", points[i].Y);
        }

        markup.Append('"');
    }

    // In whole numbers, since a report has a million coordinates.
    private void AppendHundredths(string separator, double pixels)
    {
        var (whole, hundredths) = Math.DivRem((long)(100 * Math.Abs(pixels) + 0.5), 100);
        markup.Append(separator).Append(pixels < 0 ? "-" : "").Append(whole);
        if (hundredths != 0)
        {
            markup.Append(hundredths < 10 ? ".0" : ".").Append(hundredths);
        }
    }

    private void Paint(
        OxyColor fill, OxyColor stroke, double thickness, double[]? dashes = null, LineJoin join = LineJoin.Miter)
    {
        markup.Append(" style=\"");
        AppendColour("fill", fill);
        if (stroke.IsVisible() && thickness > 0)
        {
            markup.Append(';');
            AppendColour("stroke", stroke);
            markup.Append($";stroke-width:{thickness:0.##}");
            markup.Append(join == LineJoin.Round ? ";stroke-linejoin:round" : "");
            markup.Append(dashes is [_, ..] ? $";stroke-dasharray:{string.Join(',', dashes)}" : "");
        }

        markup.Append('"');
    }

    private void AppendColour(string part, OxyColor colour)
    {
        markup.Append(part).Append(':').Append(colour.IsVisible() ? Svg.Rgb(colour) : "none");
        if (colour.A is > 0 and < byte.MaxValue)
        {
            markup.Append($";{part}-opacity:{colour.A / (double)byte.MaxValue:0.##}");
        }
    }

    private void Close(bool smooth) => markup.Append(smooth ? "/>" : " shape-rendering=\"crispEdges\"/>");
}
