using System.Text.Json;
using System.Text.Json.Serialization;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Jobs;

/// <summary>A double, a string, a bool, or null for a value that the plugin chooses.</summary>
[JsonConverter(typeof(Converter))]
internal readonly record struct OptionValue(object? Value)
{
    public const string Auto = "auto";

    public override string ToString() => Value switch
    {
        double number => Numbers.Exact(number),
        bool flag => flag ? "true" : "false",
        string word => word,
        _ => Auto,
    };

    internal sealed class Converter : JsonConverter<OptionValue>
    {
        public override OptionValue Read(
            ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) => new(ReadValue(ref reader));

        private static object? ReadValue(ref Utf8JsonReader reader) => reader.TokenType switch
        {
            JsonTokenType.Number => reader.GetDouble(),
            JsonTokenType.String => reader.GetString(),
            JsonTokenType.True or JsonTokenType.False => reader.GetBoolean(),
            JsonTokenType.Null => null,
            _ => throw new JsonException("an option must be a number, a word, true, false or null."),
        };

        public override void Write(Utf8JsonWriter writer, OptionValue value, JsonSerializerOptions options)
        {
            if (value.Value is string word)
            {
                writer.WriteStringValue(word);
            }
            else
            {
                writer.WriteRawValue(value.Value is null ? "null" : value.ToString());
            }
        }
    }
}
