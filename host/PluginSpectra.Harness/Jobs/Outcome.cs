namespace PluginSpectra.Harness.Jobs;

internal enum JobStatus
{
    Ok,
    Declined,
    Failed,

    /// <summary>There is no result yet: the job is queued, or the run was interrupted.</summary>
    Pending,
}

/// <summary>How a job ended. Only <see cref="JobStatus.Ok"/> has a spectrum, and the others have a reason.</summary>
internal sealed record Outcome(JobStatus Status, double Seconds, string? Reason = null, double? DivergedAt = null, SpectrumData? Spectrum = null);
