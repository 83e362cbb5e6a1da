using PluginSpectra.Harness.Jobs;
using PluginSpectra.Harness.Regulators;
using PluginSpectra.Harness.Studies;

namespace PluginSpectra.Harness.Store;

/// <summary>What a figure needs of a regulator, or why that could not be computed.</summary>
internal sealed record ProfileResult(RegulatorProfile? Profile, string? Fault);

/// <summary>
/// A job's result without its arrays, for readers of results.json. <paramref name="Case"/> indexes the study's cases.
/// </summary>
internal sealed record JobSummary(
    int Case, string Method, string Key, JobStatus Status, string? Reason, double? Seconds, int? Cores, string? Machine,
    string? Spectrum, IReadOnlyList<string> Warnings, IReadOnlyDictionary<string, double> Diagnostics);

/// <summary>
/// The content of results.json: the last study that ran in a folder. <paramref name="Profiles"/> follows the study's
/// figures and their regulators. <paramref name="Jobs"/> and <paramref name="AuditJobs"/> are derived from the store.
/// </summary>
internal sealed record RunRecord(
    int FormatVersion, string ToolVersion, string Command, string? StudyText, DateTime Started, string Machine,
    Study Study, ProfileResult[][] Profiles, IReadOnlyList<JobSummary> Jobs,
    IReadOnlyList<JobSummary>? AuditJobs = null)
{
    public static RunRecord Start(Study study, string command, string? studyText, ProfileResult[][] profiles) => new(
        StoredFormat.Version, ThisBuild.Version, command, studyText, DateTime.UtcNow, ThisMachine.Description,
        study, profiles, []);
}
