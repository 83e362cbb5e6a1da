using PluginSpectra.Contracts.RegulatorConditions;
using PluginSpectra.Harness.Jobs;
using PluginSpectra.Harness.Plugins;
using PluginSpectra.Harness.Plugins.Loading;
using PluginSpectra.Harness.Regulators;

namespace PluginSpectra.Harness.Workers;

/// <summary>One thing to describe, compute, profile or examine.</summary>
internal sealed record WorkerRequest
{
    public string? Describe { get; init; }

    public Job? Compute { get; init; }

    public int Cores { get; init; }

    /// <summary>The pool sets this, from <see cref="WorkerLimits.Timed"/>.</summary>
    public bool Timed { get; init; }

    /// <summary>Where an external method's program runs, if not in its own folder.</summary>
    public string? WorkingCopy { get; init; }

    /// <summary>Cancels the job after this many seconds, to see whether it stops.</summary>
    public double? CancelAfter { get; init; }

    public ProfileRequest? Profile { get; init; }

    /// <summary>A regulator whose conformance is to be measured.</summary>
    public PluginSetting? Examine { get; init; }

    /// <summary>The assemblies and manifests whose code this request runs. Reading a manifest runs none.</summary>
    public string[] Sources()
    {
        if (Describe is not null)
        {
            return Manifest.IsManifest(Describe) ? [] : [Describe];
        }

        PluginSetting setting = Compute?.Method ?? Profile?.Regulator ?? Examine!;

        // A regulator's manifest is a formula, which is data.
        bool IsCode(PluginBuild build) => build == Compute?.Method.Plugin || !Manifest.IsManifest(build.Source);
        return [.. setting.Builds().Where(IsCode).Select(build => build.FullSource()).Distinct()];
    }

    /// <summary>
    /// Native libraries, the environment and threads belong to a whole process. So requests share a worker only if
    /// this is equal: it names the plugins that they run, but for the shipped ones, which keep no such state.
    /// </summary>
    public string Tenant() =>
        string.Join('\n', Sources().Where(source => !PluginSearch.IsShipped(source)).Order(StringComparer.Ordinal));
}

/// <summary>Progress, or the one answer that ends a request.</summary>
internal sealed record WorkerReply
{
    public double? Progress { get; init; }

    public SourceContents? Contents { get; init; }

    public Outcome? Outcome { get; init; }

    public RegulatorProfile? Profile { get; init; }

    public RegulatorExamination? Examination { get; init; }

    /// <summary>A sentence that starts with "it".</summary>
    public string? Fault { get; init; }

    public bool TimedOut { get; init; }

    /// <summary>Set where the request failed because the worker, or an external method's program, ended.</summary>
    public int? ExitCode { get; init; }
}
