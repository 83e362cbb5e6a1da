using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Plugins;

/// <summary>A SPEC, <c>name[:key=value,…]</c>, split but not yet checked against any plugin.</summary>
internal sealed record PluginSpec(string Text, string Name, IReadOnlyList<(string Key, string Value)> Options)
{
    public static PluginSpec Parse(string text)
    {
        string[] halves = text.Split(':', 2, StringSplitOptions.TrimEntries);
        List<(string Key, string Value)> options = [];
        foreach (string piece in halves.Length == 1 ? [] : halves[1].Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries))
        {
            if (piece.Split('=', 2, StringSplitOptions.TrimEntries) is [{ Length: > 0 } key, { Length: > 0 } value])
            {
                options.Add((key, value));
            }
            else if (options is [.., var (lastKey, lastValue)] && char.IsAsciiDigit(piece[0]) && int.TryParse(lastValue, out _))
            {
                throw new InputException($"'{text}': '{lastValue},{piece}' is ambiguous. Write '{lastKey}={lastValue}.{piece}' for one number, or give one SPEC for each value.");
            }
            else
            {
                throw new InputException($"'{text}': '{piece}' is not of the form key=value. Write name:key=value,key=value.");
            }
        }

        return new(text, halves[0], options);
    }

    /// <summary>This SPEC with further options, spelled as a user would type it.</summary>
    public PluginSpec With(string key, string value) => new($"{(Options.Count == 0 ? Name + ":" : Text + ",")}{key}={value}", Name, [.. Options, (key, value)]);
}
