namespace PluginSpectra.Harness.Jobs;

internal enum JobStatus
{
    Ok,
    Declined,
    Failed,

    /// <summary>There is no result yet: the job is queued, or the run was interrupted.</summary>
    Pending,
}

/// <summary>How a job ended: with a spectrum if it is <see cref="JobStatus.Ok"/>, and else with a reason.</summary>
internal sealed record Outcome(
    JobStatus Status, double Seconds, string? Reason = null, double? DivergedAt = null, SpectrumData? Spectrum = null)
{
    /// <summary>Only a spectrum can carry a warning.</summary>
    public Outcome WithWarning(string warning) => Spectrum is null
        ? this
        : this with { Spectrum = Spectrum with { Warnings = [.. Spectrum.Warnings, warning] } };
}
