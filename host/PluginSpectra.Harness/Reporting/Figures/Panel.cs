using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Reporting.Figures;

internal readonly record struct Interval(double From, double To)
{
    /// <summary>Holds the values with a margin, and is never empty.</summary>
    public static Interval Around(IEnumerable<double> values, bool log = false)
    {
        double[] usable = [.. values.Where(value => Math.Abs(value) < 1e100 && (!log || value > 0)).Select(value => log ? Math.Log10(value) : value).DefaultIfEmpty(0)];
        double low = usable.Min(), high = usable.Max();
        double margin = Math.Max(0.06 * (high - low), log ? Math.Max(0, 0.5 - (high - low) / 2) : 1e-3 * Math.Abs(high) + (high == 0 && low == 0 ? 1 : 0));
        return log ? new(Math.Pow(10, low - margin), Math.Pow(10, high + margin)) : new(low - margin, high + margin);
    }
}

/// <summary>The title may use x^(2) and x_(k). <paramref name="Categories"/> name the positions 0, 1, …</summary>
internal sealed record Scale(string Title, Interval Range, bool Log = false, IReadOnlyList<string>? Categories = null);

/// <summary>One pair of axes, drawn by OxyPlot in the report's style.</summary>
internal sealed class Panel
{
    private const double LineWidth = 1.4;

    private readonly Scale x;
    private readonly Scale y;

    public Panel(string title, Scale x, Scale y)
    {
        (this.x, this.y, Title) = (x, y, title);
        Model.Axes.Add(Axis(x, AxisPosition.Bottom));
        Model.Axes.Add(Axis(y, AxisPosition.Left));
    }

    public string Title { get; }

    public (string X, string Y) AxisTitles => (x.Title, y.Title);

    public Panel? Inset { get; set; }

    public PlotModel Model { get; } = new() { DefaultFont = Sheet.Font, DefaultFontSize = 13, PlotMargins = new(64, 4, 14, 44), Padding = new(0) };

    /// <summary>Breaks where a value is missing, or not positive on a logarithmic axis.</summary>
    public Panel Line(Style style, IReadOnlyList<double> xs, IReadOnlyList<double> ys)
    {
        var line = new LineSeries { Color = style.Ink, StrokeThickness = LineWidth, Dashes = style.DashPattern, LineJoin = LineJoin.Round, MinimumSegmentLength = 0.5 };
        line.Points.AddRange(Visible(xs, ys).Select(i => Drawable(xs[i], x) && Drawable(ys[i], y) ? new DataPoint(xs[i], Clamp(ys[i])) : DataPoint.Undefined));
        Model.Series.Add(line);
        return style.Marker == MarkerType.None ? this : Points(style, xs, ys);
    }

    public Panel Points(Style style, IReadOnlyList<double> xs, IReadOnlyList<double> ys, double size = 3.5)
    {
        var points = new ScatterSeries { MarkerType = style.Marker, MarkerFill = style.Ink, MarkerSize = size, MarkerStroke = style.Ink, MarkerStrokeThickness = style.Marker == MarkerType.Cross ? 1.6 : 0 };
        points.Points.AddRange(xs.Zip(ys).Where(point => Drawable(point.First, x) && Drawable(point.Second, y)).Select(point => new ScatterPoint(point.First, point.Second)));
        Model.Series.Add(points);
        return this;
    }

    public Panel Area(Style style, double[] xs, double[] low, double[] high)
    {
        int[] visible = Visible(xs, high);
        for (int start = 0, end; start < visible.Length; start = end + 1)
        {
            end = Array.FindIndex(visible, start, i => double.IsNaN(low[i] + high[i])) is >= 0 and int gap ? gap : visible.Length;
            var area = new AreaSeries { Fill = OxyColor.FromAColor((byte)(255 * (style.Fill ?? 0.25)), style.Ink), Color = OxyColors.Transparent, StrokeThickness = 0, MinimumSegmentLength = 0.5 };
            area.Points.AddRange(visible[start..end].Select(i => new DataPoint(xs[i], Clamp(high[i]))));
            area.Points2.AddRange(visible[start..end].Select(i => new DataPoint(xs[i], Clamp(low[i]))));
            if (end > start + 1)
            {
                Model.Series.Add(area);
            }
        }

        return this;
    }

    public Panel Horizontal(Style style, double value) => Line(style, [x.Range.From, x.Range.To], [value, value]);

    public Panel Vertical(Style style, double value) => Annotate(new LineAnnotation
    {
        Type = LineAnnotationType.Vertical,
        X = value,
        Color = style.Ink,
        StrokeThickness = 0.6,
        LineStyle = LineStyle.Dash,
        Layer = AnnotationLayer.BelowSeries,
    });

    public Panel Annotate(Annotation annotation)
    {
        Model.Annotations.Add(annotation);
        return this;
    }

    private static bool Drawable(double value, Scale scale) => double.IsFinite(value) && (!scale.Log || value > 0);

    private static Axis Axis(Scale scale, AxisPosition position)
    {
        bool manyDecades = scale.Log && scale.Range.To / scale.Range.From > 300;
        Axis axis = scale.Log ? new LogarithmicTicks() : new LinearAxis { IntervalLength = position == AxisPosition.Left ? 45 : 65 };
        axis.Position = position;
        (axis.Minimum, axis.Maximum) = (scale.Range.From, scale.Range.To);
        axis.TickStyle = TickStyle.Inside;
        (axis.MajorTickSize, axis.MinorTickSize) = (5, 2.5);
        axis.LabelFormatter = value => manyDecades ? $"10^({Math.Round(Math.Log10(value))})".Replace('-', '−')
            : Numbers.Brief(!scale.Log && Math.Abs(value) < 1e-9 * (scale.Range.To - scale.Range.From) ? 0 : value, 6).Replace('-', '−');
        if (scale.Categories is { } names)
        {
            (axis.MajorStep, axis.MinorStep, axis.TickStyle) = (Math.Ceiling(names.Count / 10.0), 1, TickStyle.None);
            axis.LabelFormatter = value => names.ElementAtOrDefault((int)Math.Round(value)) ?? "";
        }

        return axis;
    }

    // A value far outside the frame would give coordinates that viewers choke on.
    private double Clamp(double value) => y.Log
        ? Math.Clamp(value, y.Range.From / 100, y.Range.To * 100)
        : Math.Clamp(value, y.Range.From - 20 * (y.Range.To - y.Range.From), y.Range.To + 20 * (y.Range.To - y.Range.From));

    private int[] Visible(IReadOnlyList<double> xs, IReadOnlyList<double> ys)
    {
        bool Inside(int i) => i >= 0 && i < xs.Count && xs[i] >= x.Range.From && xs[i] <= x.Range.To;
        int[] inside = [.. Enumerable.Range(0, xs.Count).Where(i => xs.Count < 10 || Inside(i - 1) || Inside(i) || Inside(i + 1))];
        return Array.ConvertAll(Thinning.Indices(inside.Length, [Array.ConvertAll(inside, i => ys[i])]), i => inside[i]);
    }

    /// <summary>Labels at 1, 2 and 5 over a short range, and at whole decades over a long one.</summary>
    private sealed class LogarithmicTicks : LogarithmicAxis
    {
        public override void GetTickValues(out IList<double> majorLabelValues, out IList<double> majorTickValues, out IList<double> minorTickValues)
        {
            int first = (int)Math.Floor(Math.Log10(Minimum)), decades = (int)Math.Ceiling(Math.Log10(Maximum)) - first;
            int stride = Math.Max(1, (decades + 7) / 9);
            List<double> Ticks(params double[] factors) =>
            [
                .. Enumerable.Range(first, decades + 1).Where(power => power % stride == 0)
                    .SelectMany(power => factors.Select(factor => factor * Math.Pow(10, power))).Where(tick => tick >= Minimum && tick <= Maximum),
            ];
            majorLabelValues = majorTickValues = Maximum / Minimum > 300 ? Ticks(1) : Ticks(1, 2, 5);
            minorTickValues = stride == 1 ? Ticks(2, 3, 4, 5, 6, 7, 8, 9) : [];
        }
    }
}
