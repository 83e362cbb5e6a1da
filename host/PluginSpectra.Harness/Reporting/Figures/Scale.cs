using OxyPlot.Axes;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Reporting.Figures;

internal readonly record struct Interval(double From, double To)
{
    /// <summary>Values beyond this are nonsense, and would overflow a plot's arithmetic.</summary>
    public const double Huge = 1e100;

    // Chosen by eye: the margin's share of the range, and of a lone value.
    private const double Margin = 0.06;
    private const double LoneMargin = 1e-3;

    public double Length => To - From;

    /// <summary>Holds the values with a margin, and is never empty. A logarithmic one spans a decade or more.</summary>
    public static Interval Around(IEnumerable<double> values, bool log = false)
    {
        var usable = values.Where(value => Math.Abs(value) < Huge && (!log || value > 0));
        double[] positions = [.. usable.Select(value => log ? Math.Log10(value) : value).DefaultIfEmpty(0)];
        double low = positions.Min(), high = positions.Max();
        double margin = Margin * (high - low);
        if (log)
        {
            margin = Math.Max(margin, (1 - (high - low)) / 2);
            return new(Math.Pow(10, low - margin), Math.Pow(10, high + margin));
        }

        margin = (low, high) == (0, 0) ? 1 : Math.Max(margin, LoneMargin * Math.Abs(high));
        return new(low - margin, high + margin);
    }

    public bool Contains(double value) => value >= From && value <= To;
}

/// <summary>The title may use x^(2) and x_(k). <paramref name="Categories"/> name the positions 0, 1, …</summary>
internal sealed record Scale(string Title, Interval Range, bool Log = false, IReadOnlyList<string>? Categories = null)
{
    // Chosen by eye, so that labels do not touch: pixels between ticks, and the most labels on an axis.
    private const double VerticalSpacing = 45;
    private const double HorizontalSpacing = 65;
    private const double MostCategoryLabels = 12;
    private const int MostDecadeLabels = 9;

    /// <summary>A logarithmic axis wider than this ratio has labels only at powers of ten.</summary>
    private const double WideRatio = 300;

    private static readonly Dictionary<string, string> Symbols = new()
    {
        ["mass-squared"] = "m^(2)",
        ["lambda-k"] = "λ_(k)",
        ["mu"] = "μ",
    };

    /// <summary>A title for a plugin's own name, whose round brackets could read as markup.</summary>
    public static string Symbol(string name) =>
        Symbols.GetValueOrDefault(name) ?? Prose.OneLine(Labels.Option(name).Replace('(', '[').Replace(')', ']'), 40);

    /// <summary>The panel has room for the name of every category.</summary>
    public bool NamesAll { get; init; }

    public static Scale Around(string title, IEnumerable<double> values, bool log = false) =>
        new(title, Interval.Around(values, log), log);

    public static Scale Of(string title, IReadOnlyList<string> categories) =>
        new(title, new(-0.5, categories.Count - 0.5), Categories: categories);

    public bool CanDraw(double value) => double.IsFinite(value) && (!Log || value > 0);

    /// <summary>A value far outside the frame would give coordinates that viewers choke on.</summary>
    public double Clamp(double value) => Log
        ? Math.Clamp(value, Range.From / 100, Range.To * 100)
        : Math.Clamp(value, Range.From - 20 * Range.Length, Range.To + 20 * Range.Length);

    public Axis Axis(AxisPosition position)
    {
        double spacing = position == AxisPosition.Left ? VerticalSpacing : HorizontalSpacing;
        Axis axis = Log ? new LogarithmicTicks() : new LinearAxis { IntervalLength = spacing };
        axis.Position = position;
        (axis.Minimum, axis.Maximum) = (Range.From, Range.To);
        (axis.TickStyle, axis.MajorTickSize, axis.MinorTickSize) = (TickStyle.Inside, 5, 2.5);
        axis.LabelFormatter = Label;
        if (Categories is not null)
        {
            axis.MajorStep = NamesAll ? 1 : Math.Ceiling(Categories.Count / MostCategoryLabels);
            (axis.MinorStep, axis.TickStyle) = (1, TickStyle.None);
        }

        return axis;
    }

    private string Label(double value)
    {
        if (Categories is not null)
        {
            return Categories.ElementAtOrDefault((int)Math.Round(value)) ?? "";
        }

        bool isRoundingOfZero = !Log && Math.Abs(value) < 1e-9 * Range.Length;
        string label = Log && Range.To / Range.From > WideRatio
            ? $"10^({Math.Round(Math.Log10(value))})"
            : Numbers.Brief(isRoundingOfZero ? 0 : value, 6);
        return label.Replace('-', '−');
    }

    /// <summary>Labels at 1, 2 and 5 over a short range, and at whole decades over a long one.</summary>
    private sealed class LogarithmicTicks : LogarithmicAxis
    {
        public override void GetTickValues(
            out IList<double> majorLabelValues, out IList<double> majorTickValues, out IList<double> minorTickValues)
        {
            int first = (int)Math.Floor(Math.Log10(Minimum));
            int decades = (int)Math.Ceiling(Math.Log10(Maximum)) - first;
            int stride = Math.Max(1, (decades + MostDecadeLabels - 2) / MostDecadeLabels);
            List<double> Ticks(params double[] factors) =>
            [
                .. from power in Enumerable.Range(first, decades + 1)
                   where power % stride == 0
                   from factor in factors
                   let tick = factor * Math.Pow(10, power)
                   where tick >= Minimum && tick <= Maximum
                   select tick,
            ];

            majorLabelValues = majorTickValues = Maximum / Minimum > WideRatio ? Ticks(1) : Ticks(1, 2, 5);
            minorTickValues = stride == 1 ? Ticks(2, 3, 4, 5, 6, 7, 8, 9) : [];
        }
    }
}
