using System.Text.Json;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Plugins.Loading;

/// <summary>The plugin.json that makes a method of a folder with any executable, or a regulator of a formula.</summary>
internal sealed record Manifest(
    string Folder, string Name, string Description, string Version, string[] Command, OptionDefinition[] Options)
{
    public const string FileName = "plugin.json";
    public const int Protocol = 1;

    private const string CommandExample = "[\"python3\", \"method.py\"]";

    private static readonly string[] Types = ["number", "integer", "choice", "flag"];
    private static readonly string[] Kinds = ["command", "bath", "retarded"];
    private static readonly string[] Keys = ["protocol", "name", "description", "version", .. Kinds, "options"];

    private static readonly string[] OptionKeys =
        ["name", "type", "default", "help", "choices", "above", "minimum", "maximum"];

    private static readonly JsonDocumentOptions Lenient =
        new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip };

    /// <summary>Null for a method. A regulator has no command.</summary>
    public Formula? Formula { get; private init; }

    public static bool IsManifest(string path) => Names.Same(Path.GetFileName(path), FileName);

    public static Manifest Read(string path)
    {
        using JsonDocument document = Parse(path);
        RequireKnownProtocol(document.RootElement);
        var fields = new JsonFields(document.RootElement, FileName, Keys);
        Formula? formula = ReadFormula(fields);
        string folder = Path.GetDirectoryName(path)!;
        return new(
            folder,
            fields.Text("name")?.Trim() ?? Path.GetFileName(folder),
            fields.Text("description") ?? "",
            Prose.OneLine(fields.Value("version", "a string", value => value.ToString()) ?? "0"),
            formula is null ? ReadCommand(fields) : [],
            fields.List("options", "objects", ReadOption) ?? [])
        {
            Formula = formula,
        };
    }

    private static Formula? ReadFormula(JsonFields fields) => Array.FindAll(Kinds, fields.Has) switch
    {
        [] => throw new InputException(
            $"{FileName} needs the key 'command' for a method, such as \"command\": {CommandExample}, "
            + "or 'bath' or 'retarded' for a regulator, such as \"bath\": \"k*w*exp(-w/k)\"."),
        ["command"] => null,
        [var key] => new(fields.Text(key)!, IsBath: key == "bath"),
        var keys => throw new InputException($"{FileName} has both '{keys[0]}' and '{keys[1]}'. Keep one."),
    };

    private static string[] ReadCommand(JsonFields fields) =>
        fields.Texts("command") is [{ Length: > 0 }, ..] command
            ? command
            : throw fields.Missing("command", CommandExample);

    private static void RequireKnownProtocol(JsonElement root)
    {
        if (root.ValueKind != JsonValueKind.Object || !root.TryGetProperty("protocol", out JsonElement protocol))
        {
            return;
        }

        if (protocol.ValueKind == JsonValueKind.Number && protocol.GetDouble() > Protocol)
        {
            throw new InputException(
                $"it was written for a newer protocol ({protocol}) than this tool has ({Protocol}). "
                + "Update pluginspectra.");
        }
    }

    private static JsonDocument Parse(string path)
    {
        try
        {
            return JsonDocument.Parse(TextFile.Read(path, maxMegabytes: 1), Lenient);
        }
        catch (JsonException e)
        {
            string cause = e.Message.Split(" LineNumber:")[0];
            throw new InputException($"{FileName}:{e.LineNumber + 1}: this is not valid JSON. {cause}");
        }
    }

    private static OptionDefinition ReadOption(JsonElement element)
    {
        var fields = new JsonFields(element, $"an option of {FileName}", OptionKeys);
        string name = fields.Text("name")?.Trim() ?? throw fields.Missing("name", "\"tolerance\"");
        string help = fields.Text("help") ?? "";
        string type = Names.Normalize(fields.Text("type") ?? "number");
        OptionDefinition option = type switch
        {
            "number" => OptionDefinition.Number(name, fields.Number("default"), help),
            "integer" => OptionDefinition.WholeNumber(name, WholeDefault(fields, name), help),
            "flag" => OptionDefinition.Flag(name, FlagDefault(fields), help),
            "choice" => OptionDefinition.Choice(name, DefaultFirst(fields), help),
            _ => throw new InputException(
                $"the option '{name}' of {FileName} cannot have the type '{type}'. {Names.Suggest(type, Types)}"),
        };
        return option with
        {
            Above = fields.Number("above"),
            Minimum = fields.Number("minimum"),
            Maximum = fields.Number("maximum"),
        };
    }

    private static int? WholeDefault(JsonFields fields, string option)
    {
        int? Read(JsonElement value) =>
            (int)Numbers.ParseWhole(value.GetRawText(), $"the default of '{option}'", int.MinValue, int.MaxValue);
        return fields.Value("default", "a whole number", Read);
    }

    private static bool FlagDefault(JsonFields fields) =>
        fields.Value("default", "true or false", value => value.GetBoolean());

    private static string[] DefaultFirst(JsonFields fields)
    {
        string[] choices = fields.Texts("choices") ?? [];
        if (choices.Length == 0)
        {
            throw fields.Missing("choices", "[\"quantum\", \"classical\"]");
        }

        string first = fields.Text("default") ?? choices[0];
        if (!Array.Exists(choices, choice => Names.Same(choice, first)))
        {
            throw new InputException(
                $"the default '{first}' in {FileName} is not among its choices. {Names.Suggest(first, choices)}");
        }

        return [.. choices.OrderBy(choice => !Names.Same(choice, first))];
    }
}
