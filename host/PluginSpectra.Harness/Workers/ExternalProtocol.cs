using System.Text.Json;
using System.Text.RegularExpressions;
using PluginSpectra.Harness.Model;
using PluginSpectra.Harness.Plugins;
using PluginSpectra.Harness.Plugins.Loading;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Workers;

/// <summary>The JSON that an external method reads and writes. Later versions may add keys, and remove none.</summary>
internal static partial class ExternalProtocol
{
    private const int LongestQuote = 80;

    private static readonly string[] AnswerKeys =
    [
        "rho", "error", "batches", "warnings", "diagnostics", "declined",
        "t", .. Quantity.InRealTime.Select(quantity => quantity.Name),
    ];

    public static byte[] Question(SpectrumRequest request, IEnumerable<OptionDefinition> options)
    {
        using var bytes = new MemoryStream();
        using (var json = new Utf8JsonWriter(bytes))
        {
            json.WriteStartObject();
            json.WriteNumber("protocol", Manifest.Protocol);
            WriteObject(json, "case", Parameter.All.Select(each => (each.Column, Real(each.Of(request.Oscillator)))));
            json.WriteStartArray("omega");
            foreach (double omega in request.Grid)
            {
                json.WriteRawValue(Real(omega));
            }

            json.WriteEndArray();
            WriteObject(json, "options", options.Select(option => (option.Name, Value(option, request.Options))));
            json.WriteNumber("seed", request.Seed);
            json.WriteNumber("cores", request.Cores);
            json.WriteEndObject();
        }

        bytes.WriteByte((byte)'\n');
        return bytes.ToArray();
    }

    public static bool IsWhole(string answer)
    {
        using JsonDocument? document = answer.AsSpan().TrimEnd().EndsWith('}') ? Parse(answer) : null;
        return document is not null;
    }

    public static Spectrum Answer(string text)
    {
        using JsonDocument document = Parse(text) ?? throw NotJson(text);
        var fields = new JsonFields(document.RootElement, "its answer", AnswerKeys);
        if (fields.Text("declined") is { } reason)
        {
            throw new DeclinedException(reason);
        }

        List<string> warnings = [.. fields.Texts("warnings") ?? []];
        var diagnostics = fields.Value("diagnostics", "an object of numbers", value => Diagnostics(value, warnings));
        double[]? errors = fields.List("error", "numbers", Number);
        double[][] batches = fields.List("batches", "lists of numbers", Batch) ?? [];
        if (CorrelatorIn(fields) is { Kind: { } kind } quantity)
        {
            double[] times = fields.List("t", "numbers", Number) ?? throw fields.Missing("t", "[0.0, 0.05, 0.1]");
            double[] values = fields.List(quantity.Name, "numbers", Number)!;
            var correlator = new Correlator(kind, times, values) { Errors = errors, Batches = batches };
            return new(correlator) { Warnings = warnings, Diagnostics = diagnostics ?? [] };
        }

        double[] rho = fields.List("rho", "numbers", Rho) ?? throw fields.Missing("rho", "[0.1, 0.2]");
        return new(rho)
        {
            Missing = [.. Enumerable.Range(0, rho.Length).Where(i => double.IsNaN(rho[i]))],
            Errors = errors,
            Batches = batches,
            Warnings = warnings,
            Diagnostics = diagnostics ?? [],
        };
    }

    private static Quantity? CorrelatorIn(JsonFields fields) =>
        Quantity.InRealTime.Prepend(Quantity.Rho).Where(quantity => fields.Has(quantity.Name)).ToArray() switch
        {
            [var one, var other, ..] =>
                throw new PluginFaultException($"its answer has both '{one}' and '{other}'. Keep one."),
            [{ Kind: not null } correlator] => correlator,
            _ when fields.Has("t") => throw new PluginFaultException(
                $"its answer has 't', so its values belong under one of {string.Join(", ", Quantity.InRealTime)}."),
            _ => null,
        };

    private static void WriteObject(Utf8JsonWriter json, string name, IEnumerable<(string Key, string Json)> members)
    {
        json.WriteStartObject(name);
        foreach (var (key, value) in members)
        {
            json.WritePropertyName(key);
            json.WriteRawValue(value);
        }

        json.WriteEndObject();
    }

    private static string Value(OptionDefinition option, OptionValues values) => option.Kind switch
    {
        OptionKind.Choice => $"\"{JsonEncodedText.Encode(values.Choice(option.Name))}\"",
        OptionKind.Flag => values.Flag(option.Name) ? "true" : "false",
        OptionKind.WholeNumber => values.WholeNumberOrAuto(option.Name) is { } whole ? $"{whole}" : "null",
        _ => values.NumberOrAuto(option.Name) is { } number ? Real(number) : "null",
    };

    // 4.0 and not 4, which Python and Julia would read as an integer.
    private static string Real(double value)
    {
        string text = Numbers.Exact(value);
        return text.AsSpan().ContainsAny('.', 'e') ? text : text + ".0";
    }

    // JSON has no NaN or infinity, yet Python and C print them. They are read as strings.
    private static JsonDocument? Parse(string text)
    {
        text = text.TrimStart('\uFEFF');
        return ParseStrictly(text) ?? ParseStrictly(StringOrNotFinite().Replace(text, Quoted));

        static string Quoted(Match match) => match.Value.ToLowerInvariant() switch
        {
            ['"', ..] => match.Value,
            "nan" or "-nan" => "\"NaN\"",
            ['-', ..] => "\"-Infinity\"",
            _ => "\"Infinity\"",
        };
    }

    private static JsonDocument? ParseStrictly(string text)
    {
        try
        {
            return JsonDocument.Parse(text);
        }
        catch (JsonException)
        {
            return null;
        }
    }

    private static PluginFaultException NotJson(string text)
    {
        if (string.IsNullOrWhiteSpace(text))
        {
            return new("its program ended without an answer on standard output.");
        }

        string quote = Prose.OneLine(text, LongestQuote);
        return new($"its standard output is not one JSON object: '{quote}'. Write anything else to standard error.");
    }

    // Only null marks a missing point: a NaN is more often a bug.
    private static double Rho(JsonElement value)
    {
        double rho = Number(value);
        if (!double.IsFinite(rho) && value.ValueKind != JsonValueKind.Null)
        {
            throw new PluginFaultException($"it returned {rho} in 'rho'. Write null for a point without an answer.");
        }

        return rho;
    }

    private static double[] Batch(JsonElement batch) => [.. batch.EnumerateArray().Select(Number)];

    // A diagnostic is an aside, and never costs the spectrum.
    private static Dictionary<string, double> Diagnostics(JsonElement diagnostics, List<string> warnings)
    {
        Dictionary<string, double> numbers = [];
        foreach (JsonProperty diagnostic in diagnostics.EnumerateObject())
        {
            if (NumberIn(diagnostic.Value) is { } number)
            {
                numbers[diagnostic.Name] = number;
            }
            else
            {
                warnings.Add($"Its diagnostic '{diagnostic.Name}' is not a number, and is left out.");
            }
        }

        return numbers;
    }

    private static double Number(JsonElement value) => NumberIn(value) ?? throw new FormatException();

    private static double? NumberIn(JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.Number => value.GetDouble(),
        JsonValueKind.Null => double.NaN,
        JsonValueKind.String when value.ValueEquals("NaN") => double.NaN,
        JsonValueKind.String when value.ValueEquals("Infinity") => double.PositiveInfinity,
        JsonValueKind.String when value.ValueEquals("-Infinity") => double.NegativeInfinity,
        _ => null,
    };

    [GeneratedRegex("""-?\b(?:nan|inf|infinity)\b|"(?>[^"\\]+|\\.)*(?:"|$)""", RegexOptions.IgnoreCase)]
    private static partial Regex StringOrNotFinite();
}
