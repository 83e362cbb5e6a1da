using System.Buffers;
using System.Buffers.Text;
using System.Globalization;
using System.Runtime.InteropServices;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace PluginSpectra.Harness.Store;

/// <summary>
/// An array in JSON as the base64 of its doubles, little-endian as on x64 and Arm.
/// That spares the printing and parsing of decimals, which cost more than most jobs. Format 1 has a list of numbers.
/// </summary>
internal sealed class PackedNumbers : JsonConverter<double[]>
{
    public override double[] Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        if (reader.TokenType == JsonTokenType.String)
        {
            return Unpack(reader.ValueSpan);
        }

        List<double> numbers = [];
        while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
        {
            // A missing point is the string "NaN".
            bool isNamed = reader.TokenType == JsonTokenType.String;
            numbers.Add(isNamed ? double.Parse(reader.GetString()!, CultureInfo.InvariantCulture) : reader.GetDouble());
        }

        return [.. numbers];
    }

    public override void Write(Utf8JsonWriter writer, double[] value, JsonSerializerOptions options) =>
        writer.WriteBase64StringValue(MemoryMarshal.AsBytes(value.AsSpan()));

    private static double[] Unpack(ReadOnlySpan<byte> base64)
    {
        double[] numbers = new double[Base64.GetMaxDecodedFromUtf8Length(base64.Length) / sizeof(double)];
        Span<byte> bytes = MemoryMarshal.AsBytes(numbers.AsSpan());
        OperationStatus status = Base64.DecodeFromUtf8(base64, bytes, out _, out int written);
        return status == OperationStatus.Done && written == bytes.Length ? numbers : throw new JsonException();
    }
}
