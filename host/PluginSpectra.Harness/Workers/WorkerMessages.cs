using System.Text.Json.Serialization;
using PluginSpectra.Contracts.RegulatorConditions;
using PluginSpectra.Harness.Jobs;
using PluginSpectra.Harness.Plugins;
using PluginSpectra.Harness.Regulators;

namespace PluginSpectra.Harness.Workers;

/// <summary>One of <see cref="Describe"/>, <see cref="Compute"/>, <see cref="Profile"/> and <see cref="Examine"/> is set.</summary>
internal sealed record WorkerRequest
{
    public string? Describe { get; init; }

    public Job? Compute { get; init; }

    public int Cores { get; init; }

    /// <summary>Cancels the job after this many seconds, to see whether it stops.</summary>
    public double? CancelAfter { get; init; }

    public ProfileRequest? Profile { get; init; }

    /// <summary>A regulator whose conformance is to be measured.</summary>
    public PluginSetting? Examine { get; init; }

    /// <summary>Whose code this request runs.</summary>
    public string Sources() => Describe ?? string.Join('\n', (Compute?.Method ?? Profile?.Regulator ?? Examine!).Builds().Select(build => build.FullSource()));
}

/// <summary>Progress, or the one answer that ends a request. A <see cref="Fault"/> is a sentence that starts with "it".</summary>
internal sealed record WorkerReply
{
    public double? Progress { get; init; }

    public SourceContents? Contents { get; init; }

    public Outcome? Outcome { get; init; }

    public RegulatorProfile? Profile { get; init; }

    public RegulatorExamination? Examination { get; init; }

    public string? Fault { get; init; }

    public bool TimedOut { get; init; }

    /// <summary>Set where the request failed because the worker, or an external method's program, ended.</summary>
    public int? ExitCode { get; init; }

    /// <summary>What the plugin wrote to standard error.</summary>
    public string? Log { get; init; }
}

[JsonSourceGenerationOptions(NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals, DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull, GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(WorkerRequest))]
[JsonSerializable(typeof(WorkerReply))]
internal sealed partial class WorkerJson : JsonSerializerContext;
