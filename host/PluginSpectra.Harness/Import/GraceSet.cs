using System.Text.RegularExpressions;

namespace PluginSpectra.Harness.Import;

/// <summary>The type of a set in Grace, which names its columns: in xydxdy, the error of y is the fourth.</summary>
internal sealed partial record GraceSet(int Line, string Type)
{
    /// <summary>The directive nearest above the numbers, or null.</summary>
    public static GraceSet? Above(Layout layout) => layout.Above
        .Select(above => (above.Line, Match: Directive().Match(above.Text)))
        .Where(above => above.Match.Success)
        .Select(above => new GraceSet(above.Line, above.Match.Groups[1].Value.ToLowerInvariant()))
        .FirstOrDefault();

    /// <summary>Null for the plain type, which programs also write above further columns of their own.</summary>
    public Columns? Columns(Layout layout, Reading reading)
    {
        if (Type is "xy" or "bar")
        {
            return null;
        }

        if (Type.EndsWith("dydy", StringComparison.Ordinal) || Type is "xyhilo" or "xyboxplot")
        {
            throw reading.Refusal(
                Line,
                $"Grace's type {Type} has an upper and a lower bound, and no one standard error. "
                + "Leave them out with --columns 1 2, or name a third column as the error.");
        }

        int? error = Type switch { "xydy" or "bardy" => 2, "xydxdy" => 3, _ => null };
        return new(0, 1, error < layout.Width ? error : null);
    }

    [GeneratedRegex(@"^\s*@\s*(?:(?:g\d+\.)?s\d+\s+)?type\s+((?:xy|bar)\w{0,12})\s*$", RegexOptions.IgnoreCase)]
    private static partial Regex Directive();
}
