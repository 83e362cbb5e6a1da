using PluginSpectra.Harness.Running;
using PluginSpectra.Harness.Studies;

namespace PluginSpectra.Cli.Options;

/// <summary>Where a study's results go, and what is computed.</summary>
internal static class OutputOptions
{
    public static Option<string> Out { get; } = new("--out")
    {
        HelpName = "DIR",
        Description = "The output folder, which also stores finished jobs",
        DefaultValueFactory = _ => "results",
    };

    public static Option<bool> NoCache { get; } =
        Flags.Switch("--no-cache", "Compute every job, even one that is stored");

    public static Option<bool> DryRun { get; } = Flags.Switch("--dry-run", "List the jobs, and compute nothing");

    public static Option<bool> Pdf { get; } = Flags.Switch("--pdf", "Also write each figure as a PDF, for a paper");

    /// <summary>Those of every command that runs a study.</summary>
    public static IEnumerable<Option> Common => [Out, NoCache, Pdf];

    public static RunOptions Run(ParseResult parsed, SlurmSettings fromStudy) => new(
        Reuse: !parsed.GetValue(NoCache),
        SlurmOptions.Read(parsed, fromStudy, submits: !parsed.GetValue(DryRun)),
        parsed.GetValue(SlurmOptions.Detach));
}
