using System.Text.Json;
using System.Text.RegularExpressions;
using PluginSpectra.Harness.Model;
using PluginSpectra.Harness.Plugins;
using PluginSpectra.Harness.Plugins.Loading;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Workers;

/// <summary>The JSON that an external method reads and writes. Later versions may add keys to the question, and remove none.</summary>
internal static partial class ExternalProtocol
{
    public static byte[] Question(SpectrumRequest request, IEnumerable<OptionDefinition> options)
    {
        using var bytes = new MemoryStream();
        using (var json = new Utf8JsonWriter(bytes))
        {
            json.WriteStartObject();
            json.WriteNumber("protocol", Manifest.Protocol);
            json.WriteStartObject("case");
            foreach (Parameter parameter in Parameter.All)
            {
                WriteReal(json, parameter.Column, parameter.Of(request.Oscillator));
            }

            json.WriteEndObject();
            json.WriteStartArray("omega");
            foreach (double omega in request.Grid)
            {
                json.WriteRawValue(Real(omega));
            }

            json.WriteEndArray();
            json.WriteStartObject("options");
            foreach (OptionDefinition option in options)
            {
                json.WritePropertyName(option.Name);
                json.WriteRawValue(option.Kind switch
                {
                    OptionKind.Choice => $"\"{JsonEncodedText.Encode(request.Options.Choice(option.Name))}\"",
                    OptionKind.Flag => request.Options.Flag(option.Name) ? "true" : "false",
                    OptionKind.WholeNumber => request.Options.WholeNumberOrAuto(option.Name) is { } whole ? $"{whole}" : "null",
                    _ => request.Options.NumberOrAuto(option.Name) is { } number ? Real(number) : "null",
                });
            }

            json.WriteEndObject();
            json.WriteNumber("seed", request.Seed);
            json.WriteNumber("cores", request.Cores);
            json.WriteEndObject();
        }

        bytes.WriteByte((byte)'\n');
        return bytes.ToArray();
    }

    public static Spectrum Answer(string text)
    {
        using JsonDocument document = Parse(text.TrimStart('\uFEFF'));
        var fields = new JsonFields(document.RootElement, "its answer", "rho", "error", "batches", "warnings", "diagnostics", "declined");
        if (fields.Text("declined") is { } reason)
        {
            throw new DeclinedException(reason);
        }

        double[] rho = fields.List("rho", "numbers", NumberOrMissing) ?? throw fields.Missing("rho", "[0.1, 0.2]");
        return new(rho)
        {
            Missing = [.. Enumerable.Range(0, rho.Length).Where(i => double.IsNaN(rho[i]))],
            Errors = fields.List("error", "numbers", NumberOrMissing),
            Batches = fields.List("batches", "lists of numbers", batch => batch.EnumerateArray().Select(NumberOrMissing).ToArray()) ?? [],
            Warnings = fields.Texts("warnings") ?? [],
            Diagnostics = fields.Value("diagnostics", "an object of numbers", value => value.EnumerateObject().ToDictionary(item => item.Name, item => item.Value.GetDouble())) ?? [],
        };
    }

    private static JsonDocument Parse(string text)
    {
        try
        {
            return JsonDocument.Parse(text);
        }
        catch (JsonException)
        {
            throw new PluginFaultException(
                string.IsNullOrWhiteSpace(text) ? "its program ended without an answer on standard output."
                : NotFinite().Match(text) is { Success: true } word ? $"it returned {word.Groups[1]}. Write null for a point without an answer."
                : $"its standard output is not one JSON object: '{Prose.OneLine(text, 80)}'. Write anything else to standard error.");
        }
    }

    private static double NumberOrMissing(JsonElement value) => value.ValueKind == JsonValueKind.Null ? double.NaN : value.GetDouble();

    private static void WriteReal(Utf8JsonWriter json, string name, double value)
    {
        json.WritePropertyName(name);
        json.WriteRawValue(Real(value));
    }

    // 4.0 and not 4, which Python and Julia would read as an integer.
    private static string Real(double value) => Numbers.Exact(value) is var text && text.AsSpan().ContainsAny('.', 'e') ? text : text + ".0";

    [GeneratedRegex(@"[\[,:]\s*(-?(?:nan|inf|infinity))\s*[,\]}]", RegexOptions.IgnoreCase)]
    private static partial Regex NotFinite();
}
