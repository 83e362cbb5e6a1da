using PluginSpectra.Harness.Jobs;

namespace PluginSpectra.Harness.Workers;

/// <summary>A job's outcome, and what only the pool knows of how it came about.</summary>
internal sealed record JobResult(Outcome Outcome)
{
    /// <summary>The worker gave no outcome of its own: it died, or was stopped.</summary>
    public bool WorkerFailed { get; init; }

    public bool TimedOut { get; init; }

    /// <summary>SIGTERM ended the job's worker or its program.</summary>
    public bool Terminated { get; init; }
}
