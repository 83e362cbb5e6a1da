using System.Text.Json;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Plugins.Loading;

/// <summary>The plugin.json that makes a folder with any executable a method.</summary>
internal sealed record Manifest(string Folder, string Name, string Description, string Version, string[] Command, OptionDefinition[] Options)
{
    public const string FileName = "plugin.json";
    public const int Protocol = 1;

    private static readonly string[] Types = ["number", "integer", "choice", "flag"];

    public static bool IsManifest(string path) => Names.Same(Path.GetFileName(path), FileName);

    public static Manifest Read(string path)
    {
        using JsonDocument document = Parse(path);
        if (document.RootElement is { ValueKind: JsonValueKind.Object } root && root.TryGetProperty("protocol", out JsonElement protocol)
            && protocol.ValueKind == JsonValueKind.Number && protocol.GetDouble() > Protocol)
        {
            throw new InputException($"it was written for a newer protocol ({protocol}) than this tool has ({Protocol}). Update pluginspectra.");
        }

        var fields = new JsonFields(document.RootElement, FileName, "protocol", "name", "description", "version", "command", "options");
        string folder = Path.GetDirectoryName(path)!;
        return new(
            folder,
            fields.Text("name")?.Trim() ?? Path.GetFileName(folder),
            fields.Text("description") ?? "",
            Prose.OneLine(fields.Value("version", "a string", value => value.ToString()) ?? "0"),
            fields.Texts("command") is [{ Length: > 0 }, ..] command ? command : throw fields.Missing("command", "[\"python3\", \"method.py\"]"),
            fields.List("options", "objects", ReadOption) ?? []);
    }

    private static JsonDocument Parse(string path)
    {
        try
        {
            return JsonDocument.Parse(TextFile.Read(path, maxMegabytes: 1), new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip });
        }
        catch (JsonException e)
        {
            throw new InputException($"{FileName}:{e.LineNumber + 1}: this is not valid JSON. {e.Message.Split(" LineNumber:")[0]}");
        }
    }

    private static OptionDefinition ReadOption(JsonElement element)
    {
        var fields = new JsonFields(element, $"an option of {FileName}", "name", "type", "default", "help", "choices", "above", "minimum", "maximum");
        string name = fields.Text("name")?.Trim() ?? throw fields.Missing("name", "\"tolerance\"");
        string help = fields.Text("help") ?? "";
        string type = Names.Normalize(fields.Text("type") ?? "number");
        OptionDefinition option = type switch
        {
            "number" => OptionDefinition.Number(name, fields.Number("default"), help),
            "integer" => OptionDefinition.WholeNumber(name, fields.Value<int?>("default", "a whole number", value => (int)Numbers.ParseWhole(value.GetRawText(), $"the default of '{name}'", int.MinValue, int.MaxValue)), help),
            "flag" => OptionDefinition.Flag(name, fields.Value("default", "true or false", value => value.GetBoolean()), help),
            "choice" => OptionDefinition.Choice(name, DefaultFirst(fields), help),
            _ => throw new InputException($"the option '{name}' of {FileName} cannot have the type '{type}'. {Names.Suggest(type, Types)}"),
        };
        return option with { Above = fields.Number("above"), Minimum = fields.Number("minimum"), Maximum = fields.Number("maximum") };
    }

    private static string[] DefaultFirst(JsonFields fields)
    {
        string[] choices = fields.Texts("choices") is [_, ..] listed ? listed : throw fields.Missing("choices", "[\"quantum\", \"classical\"]");
        string first = fields.Text("default") ?? choices[0];
        return Array.Exists(choices, choice => Names.Same(choice, first))
            ? [.. choices.OrderBy(choice => !Names.Same(choice, first))]
            : throw new InputException($"the default '{first}' in {FileName} is not among its choices. {Names.Suggest(first, choices)}");
    }
}
