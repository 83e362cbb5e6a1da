namespace PluginSpectra.Contracts;

/// <summary>An option that a plugin declares. Give a number a range with <c>with { Above = 0 }</c>.</summary>
public sealed record OptionDefinition
{
    private OptionDefinition(string name, OptionKind kind, object? defaultValue, string help) =>
        (Name, Kind, Default, Help) = (name, kind, defaultValue, help);

    /// <summary>Lower-case words joined by '-'.</summary>
    public string Name { get; }

    public OptionKind Kind { get; }

    /// <summary>Null where the plugin chooses a value by itself; users see that as <c>auto</c>.</summary>
    public object? Default { get; }

    /// <summary>One line for <c>pluginspectra list</c>.</summary>
    public string Help { get; }

    /// <summary>The words that a choice allows.</summary>
    public IReadOnlyList<string> Choices { get; private init; } = [];

    /// <summary>A number must be greater than this.</summary>
    public double? Above { get; init; }

    /// <summary>A number must be at least this.</summary>
    public double? Minimum { get; init; }

    /// <summary>A number must be at most this.</summary>
    public double? Maximum { get; init; }

    public static OptionDefinition Number(string name, double? defaultValue, string help) =>
        new(name, OptionKind.Number, defaultValue, help);

    public static OptionDefinition WholeNumber(string name, int? defaultValue, string help) =>
        new(name, OptionKind.WholeNumber, defaultValue, help);

    /// <summary>The first choice is the default.</summary>
    public static OptionDefinition Choice(string name, IReadOnlyList<string> choices, string help) =>
        new(name, OptionKind.Choice, choices[0], help) { Choices = [.. choices] };

    public static OptionDefinition Flag(string name, bool defaultValue, string help) =>
        new(name, OptionKind.Flag, defaultValue, help);

    /// <summary>Users set the regulator's own options as <c>name.option</c>.</summary>
    public static OptionDefinition Regulator(string name, string defaultRegulator, string help) =>
        new(name, OptionKind.Regulator, defaultRegulator, help);
}
