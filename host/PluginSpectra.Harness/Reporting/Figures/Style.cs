using OxyPlot;
using PluginSpectra.Harness.Studies;

namespace PluginSpectra.Harness.Reporting.Figures;

/// <summary>How a curve looks, and what its legend says. A method has one style in every figure, table and chart of a report.</summary>
internal sealed record Style(string Label, string Colour, int Dash = 0, MarkerType Marker = MarkerType.None)
{
    public const string Black = "#000000";
    public const string Grey = "#777777";

    private const int SolidCurves = 6;

    // Okabe and Ito's colour-blind-safe set, then four from Paul Tol's muted one. Past the first set, dashes help to tell curves apart.
    private static readonly string[] Colours = ["#E69F00", "#009E73", "#CC79A7", "#0072B2", "#56B4E9", "#D55E00", "#332288", "#999933", "#882255", "#44AA99"];
    private static readonly (string Name, double[]? Pattern)[] Dashes = [("solid", null), ("dash", [4, 2]), ("dot", [1, 1.5]), ("dashdot", [5, 1.5, 1, 1.5])];
    private static readonly MarkerType[] Markers = [MarkerType.Circle, MarkerType.Square, MarkerType.Triangle, MarkerType.Diamond];

    /// <summary>A filled area in the legend, with this opacity.</summary>
    public double? Fill { get; init; }

    public OxyColor Ink => OxyColor.Parse(Colour);

    public string DashName => Dashes[Dash % Dashes.Length].Name;

    /// <summary>In units of the line's width.</summary>
    public double[]? DashPattern => Dashes[Dash % Dashes.Length].Pattern;

    public static Style Of(Study study, int method)
    {
        string label = study.Methods[method].Label;
        int benchmark = Array.IndexOf(study.Benchmarks, method);
        return benchmark >= 0 ? new(label, benchmark == 0 ? Black : Grey, Dash: benchmark) : Nth(label, method - study.Benchmarks.Count(other => other < method));
    }

    public static Style Nth(string label, int order) => new(label, Colours[order % Colours.Length], order < SolidCurves ? 0 : 1 + order % (Dashes.Length - 1));

    /// <summary>An area has no dashes, so it is paler instead.</summary>
    public Style Filled() => this with { Fill = 1 / (1.0 + Dash) };

    public Style WithMarker() => this with { Marker = Markers[Dash % Markers.Length] };
}
