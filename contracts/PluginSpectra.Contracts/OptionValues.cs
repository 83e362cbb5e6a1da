namespace PluginSpectra.Contracts;

/// <summary>The value of each option that a plugin declares. Asking for another name or kind throws.</summary>
public sealed class OptionValues
{
    private readonly Dictionary<string, object?> values;

    /// <summary>Takes the defaults, and then the given values, which it does not validate.</summary>
    public OptionValues(IEnumerable<OptionDefinition> definitions, IReadOnlyDictionary<string, object?>? given = null)
    {
        values = definitions.ToDictionary(
            option => option.Name, option => option.Default, StringComparer.OrdinalIgnoreCase);
        foreach (var (name, value) in given ?? new Dictionary<string, object?>())
        {
            values[Declared(name)] = value;
        }
    }

    public double Number(string name) => Get<double>(name);

    /// <summary>Null where the option is left to the plugin.</summary>
    public double? NumberOrAuto(string name) => values[Declared(name)] is null ? null : Number(name);

    public int WholeNumber(string name) => Get<int>(name);

    /// <summary>Null where the option is left to the plugin.</summary>
    public int? WholeNumberOrAuto(string name) => values[Declared(name)] is null ? null : WholeNumber(name);

    /// <summary>The chosen word, spelled as it was declared.</summary>
    public string Choice(string name) => Get<string>(name);

    public bool Flag(string name) => Get<bool>(name);

    public IRegulatorFunction Regulator(string name) => Get<IRegulatorFunction>(name);

    private string Declared(string name) =>
        values.ContainsKey(name) ? name : throw new ArgumentException($"the plugin declares no option '{name}'.");

    private T Get<T>(string name) => values[Declared(name)] is T value
        ? value
        : throw new InvalidOperationException($"option '{name}' does not hold a {typeof(T).Name}.");
}
