using System.Text.RegularExpressions;
using System.Xml.Linq;
using OxyPlot;

namespace PluginSpectra.Harness.Reporting.Figures;

/// <summary>Elements of an SVG. Users' text goes through here, as XML text and never as OxyPlot's markup.</summary>
internal static partial class Svg
{
    public const string Font = "Helvetica, Arial, sans-serif";
    public const double FontSize = 13;

    /// <summary>The mean width of a letter in that font, a little rounded up.</summary>
    public const double LetterWidth = 6.8;

    public static XNamespace Namespace { get; } = "http://www.w3.org/2000/svg";

    /// <summary>A whole SVG on white paper, around markup.</summary>
    public static string Document(double width, double height, string markup) =>
        $"<svg xmlns=\"{Namespace}\" font-family=\"{Font}\" width=\"{width:0.##}\" height=\"{height:0.##}\" "
        + $"viewBox=\"0 0 {width:0.##} {height:0.##}\">"
        + $"<rect width=\"{width:0.##}\" height=\"{height:0.##}\" style=\"fill:rgb(255,255,255)\"/>{markup}</svg>\n";

    /// <summary>The one spelling of a colour that <see cref="Documents.Pdf"/> reads.</summary>
    public static string Rgb(OxyColor colour) => $"rgb({colour.R},{colour.G},{colour.B})";

    public static string At(double x, double y, string markup) =>
        $"<g transform=\"translate({x:0.##},{y:0.##})\">{markup}</g>";

    /// <summary>Without the namespace, which the elements inherit from their document.</summary>
    public static string Markup(params IEnumerable<XElement> elements) =>
        string.Concat(elements.Select(element => element.ToString(SaveOptions.DisableFormatting)));

    public static XElement Element(string name, params (string Name, object Value)[] attributes) => new(
        name,
        attributes.Select(pair => new XAttribute(pair.Name, pair.Value is double x ? Math.Round(x, 2) : pair.Value)));

    public static XElement Text(double x, double y, params IEnumerable<object> content) =>
        Element("text", ("x", x), ("y", y), ("font-size", FontSize)).With(content);

    public static XElement With(this XElement element, params IEnumerable<object> content)
    {
        element.Add(content);
        return element;
    }

    /// <summary>Sets x^(2) and x_(k). OxyPlot cannot measure Greek letters, and would set them askew.</summary>
    public static List<object> Formula(string text)
    {
        const double Raised = -5, Lowered = 3, ScriptSize = 10;
        string[] parts = Script().Split(text);
        List<object> pieces = [parts[0]];
        for (int i = 1; i < parts.Length; i += 3)
        {
            double shift = parts[i] == "^" ? Raised : Lowered;
            pieces.Add(Element("tspan", ("dy", shift), ("font-size", ScriptSize)).With(parts[i + 1]));
            pieces.Add(Element("tspan", ("dy", -shift)).With(parts[i + 2]));
        }

        return pieces;
    }

    [GeneratedRegex(@"([\^_])\(([^)]*)\)")]
    private static partial Regex Script();
}
