using OxyPlot;

namespace PluginSpectra.Harness.Reporting.Figures;

/// <summary>How a curve looks, and what its legend says.</summary>
internal sealed record Style(string Label, string Colour, int Dash = 0, MarkerType Marker = MarkerType.None)
{
    public const string Black = "#000000";
    public const string Grey = "#808080";

    // One of each hue: Okabe and Ito's blue, orange and green, then purple, red, brown, pink and lime.
    // From the fifth on, dashes help readers who see fewer colours.
    private static readonly (string Colour, int Dash)[] Palette =
    [
        ("#0072B2", 0), ("#E69F00", 0), ("#009E73", 0), ("#A040C0", 0),
        ("#E02020", 1), ("#7F4F10", 3), ("#FF80C0", 1), ("#A8C000", 3),
    ];

    private static readonly (string Name, double[]? Pattern)[] Dashes =
        [("solid", null), ("dash", [4, 2]), ("dot", [1, 1.5]), ("dashdot", [5, 1.5, 1, 1.5])];

    private static readonly MarkerType[] Markers =
        [MarkerType.Circle, MarkerType.Square, MarkerType.Triangle, MarkerType.Diamond];

    public static int Hues => Palette.Length;

    /// <summary>A filled area in the legend, with this opacity.</summary>
    public double? Fill { get; init; }

    /// <summary>A remark after the label, such as the rank.</summary>
    public string Note { get; init; } = "";

    /// <summary>The marker that <see cref="WithMarker"/> and <see cref="AsPoints"/> give it.</summary>
    public MarkerType OwnMarker { get; init; } = MarkerType.Cross;

    /// <summary>False for markers alone.</summary>
    public bool HasLine { get; init; } = true;

    public string Caption => Label + Note;

    public OxyColor Ink => OxyColor.Parse(Colour);

    public string DashName => Dashes[Dash % Dashes.Length].Name;

    /// <summary>In units of the line's width.</summary>
    public double[]? DashPattern => Dashes[Dash % Dashes.Length].Pattern;

    /// <summary>Each round through the hues has other dashes and markers, so the first 32 are all different.</summary>
    public static Style Nth(string label, int order)
    {
        var (colour, dash) = Palette[order % Hues];
        int round = order / Hues;
        return new(label, colour, dash + round) { OwnMarker = Markers[(order + round) % Markers.Length] };
    }

    /// <summary>A benchmark or the audit: black for the first, and grey for the others.</summary>
    public static Style Yardstick(string label, int order) =>
        new(label, order == 0 ? Black : Grey, order) { OwnMarker = order == 0 ? MarkerType.Cross : MarkerType.Plus };

    public OxyColor Faded(double opacity) => OxyColor.FromAColor((byte)(byte.MaxValue * opacity), Ink);

    public Style WithMarker() => this with { Marker = OwnMarker };

    public Style AsPoints() => this with { Marker = OwnMarker, HasLine = false };
}
