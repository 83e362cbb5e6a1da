using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace PluginSpectra.Harness.Reporting.Figures;

/// <summary>One pair of axes, drawn by OxyPlot in the report's style. Lengths are in pixels, chosen by eye.</summary>
internal sealed class Panel
{
    private const double LineWidth = 1.5;
    private const double ShortestSegment = 0.5;
    private const double UsualLeftMargin = 64;
    private const double BandOpacity = 0.25;

    public Panel(string title, Scale x, Scale y)
    {
        (X, Y, Title) = (x, y, title);
        double labels = Svg.LetterWidth * (y.Categories?.Max(name => name.Length) ?? 0);
        double left = Math.Max(UsualLeftMargin, labels + (y.Title.Length > 0 ? 30 : 10));
        Model = new() { DefaultFont = Svg.Font, DefaultFontSize = Svg.FontSize, Padding = new(0) };
        Model.PlotMargins = new(left, 4, 14, 44);
        Model.Axes.Add(x.Axis(AxisPosition.Bottom));
        Model.Axes.Add(y.Axis(AxisPosition.Left));
    }

    public string Title { get; }

    public Scale X { get; }

    public Scale Y { get; }

    public Panel? Inset { get; set; }

    public PlotModel Model { get; }

    /// <summary>Breaks where a value is missing, or not positive on a logarithmic axis.</summary>
    public Panel Line(Style style, double[] xs, double[] ys)
    {
        var line = new LineSeries
        {
            Color = style.Ink,
            StrokeThickness = LineWidth,
            Dashes = style.DashPattern,
            LineJoin = LineJoin.Round,
            MinimumSegmentLength = ShortestSegment,
        };
        DataPoint Point(int i) =>
            X.CanDraw(xs[i]) && Y.CanDraw(ys[i]) ? new(xs[i], Y.Clamp(ys[i])) : DataPoint.Undefined;

        line.Points.AddRange(Visible(xs, ys).Select(Point));
        Model.Series.Add(line);
        return style.Marker == MarkerType.None ? this : Points(style, xs, ys);
    }

    public Panel Points(Style style, double[] xs, double[] ys, double size = 3.5)
    {
        var points = new ScatterSeries
        {
            MarkerType = style.Marker,
            MarkerFill = style.Ink,
            MarkerSize = size,
            MarkerStroke = style.Ink,
            MarkerStrokeThickness = style.Marker is MarkerType.Cross or MarkerType.Plus ? LineWidth : 0,
        };
        var drawable = xs.Zip(ys).Where(point => X.CanDraw(point.First) && Y.CanDraw(point.Second));
        points.Points.AddRange(drawable.Select(point => new ScatterPoint(point.First, point.Second)));
        Model.Series.Add(points);
        return this;
    }

    /// <summary>One area for each stretch without a missing value.</summary>
    public Panel Area(Style style, double[] xs, double[] low, double[] high)
    {
        int[] visible = Visible(xs, low, high);
        for (int start = 0, end; start < visible.Length; start = end + 1)
        {
            int gap = Array.FindIndex(visible, start, i => double.IsNaN(low[i] + high[i]));
            end = gap < 0 ? visible.Length : gap;
            var area = new AreaSeries
            {
                Fill = style.Faded(style.Fill ?? BandOpacity),
                Color = OxyColors.Transparent,
                StrokeThickness = 0,
                MinimumSegmentLength = ShortestSegment,
            };
            area.Points.AddRange(visible[start..end].Select(i => new DataPoint(xs[i], Y.Clamp(high[i]))));
            area.Points2.AddRange(visible[start..end].Select(i => new DataPoint(xs[i], Y.Clamp(low[i]))));
            if (area.Points.Count > 1)
            {
                Model.Series.Add(area);
            }
        }

        return this;
    }

    public Panel Horizontal(Style style, double value) => Line(style, [X.Range.From, X.Range.To], [value, value]);

    public Panel Vertical(Style style, double value) => Annotate(new LineAnnotation
    {
        Type = LineAnnotationType.Vertical,
        X = value,
        Color = style.Ink,
        StrokeThickness = 0.6,
        LineStyle = LineStyle.Dash,
        Layer = AnnotationLayer.BelowSeries,
    });

    /// <summary>A few letters of our own, centred some pixels to the right of a point.</summary>
    public Panel Sign(string text, double x, double y, double shift = 0) => Annotate(new TextAnnotation
    {
        Text = text,
        TextPosition = new(x, y),
        Offset = new(shift, 0),
        TextVerticalAlignment = VerticalAlignment.Middle,
        StrokeThickness = 0,
    });

    public Panel Annotate(Annotation annotation)
    {
        Model.Annotations.Add(annotation);
        return this;
    }

    // A dense curve is cut to the frame, with one point beyond on either side, and thinned.
    private int[] Visible(double[] xs, params double[][] curves)
    {
        if (xs.Length <= Thinning.FewPoints)
        {
            return [.. Enumerable.Range(0, xs.Length)];
        }

        int first = Math.Max(0, Array.FindIndex(xs, X.Range.Contains) - 1);
        int end = Math.Min(xs.Length, Array.FindLastIndex(xs, X.Range.Contains) + 2);
        int[] kept = Thinning.Indices(xs[first..end], Array.ConvertAll(curves, curve => curve[first..end]));
        return Array.ConvertAll(kept, i => first + i);
    }
}
