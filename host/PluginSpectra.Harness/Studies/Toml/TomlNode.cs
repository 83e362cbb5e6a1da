using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Studies.Toml;

/// <summary>A TOML value that remembers its line: a scalar, a list or a table, whose keys are normalized.</summary>
internal sealed class TomlNode(string key, int line)
{
    public string Key => key;

    public int Line => line;

    public string? Scalar { get; init; }

    public List<TomlNode>? Items { get; init; }

    public OrderedDictionary<string, TomlNode>? Fields { get; init; }

    public TomlNode? this[string name] => Fields?.GetValueOrDefault(name);

    public string Text() => Scalar?.Trim()
        ?? throw new InputException($"'{key}' takes one value here, not a {(Items is null ? "table" : "list")}.");

    /// <summary>A single value counts as a list of one.</summary>
    public IReadOnlyList<TomlNode> AsList() => Items is []
        ? throw new InputException($"the list '{key}' is empty. Give it a value, or remove it.")
        : Items ?? [this];

    public string[] Texts() => [.. AsList().Select(item => item.Text())];

    /// <summary>Notes each key that is not allowed, and whether this is a table at all.</summary>
    public void Allow(Mistakes mistakes, string owner, params IReadOnlyList<string> keys)
    {
        if (Fields is null)
        {
            mistakes.Add(line, $"'{key}' must be a table, with the keys {string.Join(", ", keys)}.");
            return;
        }

        foreach (TomlNode field in Fields.Values.Where(field => !keys.Contains(field.Key)))
        {
            mistakes.Add(field.Line, $"{owner} has no key '{field.Key}'. {Names.Suggest(field.Key, keys)}");
        }
    }

    /// <summary>The value of a key, or the type's default where it is absent or mistaken.</summary>
    public T? Read<T>(string name, Mistakes mistakes, Func<TomlNode, T> read) =>
        this[name] is { } field ? mistakes.Try(field.Line, () => read(field)) : default;

    public double? ReadPositive(string name, Mistakes mistakes) =>
        Read<double?>(name, mistakes, node => Numbers.ParsePositive(node.Text(), name));

    public long? ReadWhole(string name, Mistakes mistakes, long minimum, long maximum) =>
        Read<long?>(name, mistakes, node => Numbers.ParseWhole(node.Text(), name, minimum, maximum));
}
