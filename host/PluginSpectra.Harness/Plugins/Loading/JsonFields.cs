using System.Text.Json;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Plugins.Loading;

/// <summary>A JSON object from a plugin. Every mistake names its key, and null counts as absent.</summary>
internal sealed class JsonFields
{
    private readonly Dictionary<string, JsonElement> fields = [];
    private readonly string owner;

    public JsonFields(JsonElement element, string owner, params string[] keys)
    {
        this.owner = owner;
        if (element.ValueKind != JsonValueKind.Object)
        {
            throw new InputException($"{owner} must be a JSON object, with the keys {string.Join(", ", keys)}.");
        }

        foreach (JsonProperty property in element.EnumerateObject())
        {
            string typed = property.Name;
            string key = Array.Find(keys, known => Names.Same(known, typed))
                ?? throw new InputException($"{owner} has an unknown key '{typed}'. {Names.Suggest(typed, keys)}");
            if (property.Value.ValueKind != JsonValueKind.Null && !fields.TryAdd(key, property.Value))
            {
                throw new InputException($"{owner} has the key '{key}' twice. Keep one.");
            }
        }
    }

    public bool Has(string key) => fields.ContainsKey(key);

    public string? Text(string key) => Value(key, "a string", value => value.GetString());

    public double? Number(string key) => Value<double?>(key, "a number", value => value.GetDouble());

    public T[]? List<T>(string key, string items, Func<JsonElement, T> read) =>
        Value(key, $"a list of {items}", value => value.EnumerateArray().Select(read).ToArray());

    public string[]? Texts(string key) =>
        List(key, "strings", item => item.GetString() ?? throw new InvalidOperationException());

    public T? Value<T>(string key, string expected, Func<JsonElement, T> read)
    {
        try
        {
            return fields.TryGetValue(key, out JsonElement value) ? read(value) : default;
        }
        catch (Exception e) when (e is InvalidOperationException or FormatException or ArgumentException)
        {
            throw new InputException($"'{key}' in {owner} must be {expected}.");
        }
    }

    public InputException Missing(string key, string example) =>
        new($"{owner} needs the key '{key}', such as \"{key}\": {example}.");
}
