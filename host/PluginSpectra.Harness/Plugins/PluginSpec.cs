using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Plugins;

/// <summary>A SPEC, <c>name[:key=value,…]</c>, split but not yet checked against any plugin.</summary>
internal sealed record PluginSpec(string Text, string Name, IReadOnlyList<(string Key, string Value)> Options)
{
    public static PluginSpec Parse(string text)
    {
        const StringSplitOptions Trimmed = StringSplitOptions.TrimEntries;
        string[] halves = text.Split(':', 2, Trimmed);
        string settings = halves.Length == 2 ? halves[1] : "";
        List<(string Key, string Value)> options = [];
        foreach (string piece in settings.Split(',', Trimmed | StringSplitOptions.RemoveEmptyEntries))
        {
            if (piece.Split('=', 2, Trimmed) is not [{ Length: > 0 } key, { Length: > 0 } value])
            {
                throw new InputException($"'{text}': {Mistake(piece, options)}");
            }

            options.Add((key, value));
        }

        return new(text, halves[0], options);
    }

    /// <summary>This SPEC with further options, spelled as a user would type it.</summary>
    public PluginSpec With(string key, string value)
    {
        string start = Options.Count == 0 ? $"{Name}:" : $"{Text},";
        return new($"{start}{key}={value}", Name, [.. Options, (key, value)]);
    }

    public PluginSpec Without(params string[] keys) => Options
        .Where(option => !keys.Any(key => Names.Same(key, option.Key)))
        .Aggregate(new PluginSpec(Name, Name, []), (spec, option) => spec.With(option.Key, option.Value));

    private static string Mistake(string piece, List<(string Key, string Value)> earlier)
    {
        // A decimal comma, as in tolerance=0,01.
        if (earlier is [.., var (key, whole)] && int.TryParse(whole, out _) && char.IsAsciiDigit(piece[0]))
        {
            return $"'{whole},{piece}' is ambiguous. "
                + $"Write '{key}={whole}.{piece}' for one number, or give one SPEC for each value.";
        }

        return $"'{piece}' is not of the form key=value. Write name:key=value,key=value.";
    }
}
