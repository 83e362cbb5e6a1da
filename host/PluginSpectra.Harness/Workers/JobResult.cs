using PluginSpectra.Harness.Jobs;

namespace PluginSpectra.Harness.Workers;

/// <summary>A job's outcome, and what its plugin wrote to standard error.</summary>
internal sealed record JobResult(Outcome Outcome, string Log)
{
    /// <summary>SIGTERM ended its worker or its program.</summary>
    public bool Terminated { get; init; }
}
