using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using PluginSpectra.Harness.Jobs;
using PluginSpectra.Harness.Studies;

namespace PluginSpectra.Harness.Store;

/// <summary>
/// The JSON of an output folder. Every type that it reaches is part of the format, which later releases must keep
/// reading: give a new member a default, and rename or remove none without a migration.
/// </summary>
[JsonSourceGenerationOptions(GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(RunRecord))]
[JsonSerializable(typeof(StoredJob))]
internal sealed partial class StoredFormat : JsonSerializerContext
{
    public const int Version = 2;

    /// <summary>For the jobs' files.</summary>
    public static StoredFormat Packed { get; } =
        new(new(Settings(indented: false)) { Converters = { new PackedNumbers() } });

    public static StoredFormat Indented { get; } = new(Settings(indented: true));

    /// <summary>Has the serializer compile its code for these types, which takes 0.1 s, before it is needed.</summary>
    public static void Prepare()
    {
        JsonSerializer.Deserialize("null"u8, Indented.RunRecord);
        JsonSerializer.Deserialize("null"u8, Packed.StoredJob);
    }

    public static JsonSerializerOptions Settings(bool indented) => new()
    {
        WriteIndented = indented,
        NewLine = "\n",
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
        Converters =
        {
            new JsonStringEnumConverter<JobStatus>(JsonNamingPolicy.CamelCase),
            new JsonStringEnumConverter<FigureKind>(JsonNamingPolicy.CamelCase),
        },
    };
}
