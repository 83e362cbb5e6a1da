using System.Text.Json.Serialization;
using PluginSpectra.Harness.Store;

namespace PluginSpectra.Harness.Running.Slurm;

/// <summary>The JSON under an output folder's slurm/, with the rules of <see cref="StoredFormat"/>.</summary>
[JsonSourceGenerationOptions(GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(Submission))]
[JsonSerializable(typeof(SlurmTask))]
internal sealed partial class SlurmFormat : JsonSerializerContext
{
    public static SlurmFormat Compact { get; } = new(StoredFormat.Settings(indented: false));
}
