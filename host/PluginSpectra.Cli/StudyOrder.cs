using PluginSpectra.Harness.Jobs;
using PluginSpectra.Harness.Studies;

namespace PluginSpectra.Cli;

/// <summary>A study to run, with what its command brings along.</summary>
internal sealed record StudyOrder(Study Study)
{
    /// <summary>The study file, if there is one.</summary>
    public string? Text { get; init; }

    public SlurmSettings Slurm { get; init; } = SlurmSettings.None;

    /// <summary>The jobs whose results came from outside.</summary>
    public IReadOnlyList<(Job Job, Outcome Outcome)> Imported { get; init; } = [];
}
