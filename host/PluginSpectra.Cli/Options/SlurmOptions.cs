using PluginSpectra.Harness.Running.Slurm;
using PluginSpectra.Harness.Studies;

namespace PluginSpectra.Cli.Options;

internal static class SlurmOptions
{
    private static readonly Option<bool> Slurm =
        Flags.Switch("--slurm", "Submit the missing jobs to Slurm, and wait for them");

    private static readonly Option<string>[] Named =
        [.. SlurmSettings.Keys.Select(key => Flags.One($"--{key.Name}", key.Name.ToUpperInvariant(), key.Help))];

    private static readonly Option<string> JobsPerTask =
        Flags.One("--jobs-per-task", "N", "How many jobs share a Slurm task [default: about a minute's worth]");

    public static Option<bool> Detach { get; } =
        Flags.Switch("--detach", "With --slurm: submit and return, and let a later run or report collect");

    public static Option<string[]> Further { get; } = new("--sbatch-option")
    {
        HelpName = "--NAME=VALUE",
        Description = "One more option for sbatch; may be repeated",
    };

    public static IEnumerable<Option> All => [Slurm, Detach, .. Named, JobsPerTask, Further];

    /// <summary>Null for a run on this machine.</summary>
    public static SlurmSettings? Read(ParseResult parsed, SlurmSettings fromStudy, bool submits)
    {
        if (!parsed.GetValue(Slurm))
        {
            return All.FirstOrDefault(option => parsed.GetResult(option) is { Implicit: false }) is { } stray
                ? throw new InputException($"{stray.Name} is for a cluster. Add --slurm, or leave it out.")
                : null;
        }

        var named = SlurmSettings.Keys.Zip(Named, (key, option) => (key.Name, Value: parsed.GetValue(option)));
        var given = new SlurmSettings(
            named.Where(entry => entry.Value is not null).ToDictionary(entry => entry.Name, entry => entry.Value!),
            Array.ConvertAll(parsed.All(Further), SlurmSettings.CheckOption),
            (int?)parsed.Whole(JobsPerTask, 1, StudyLimits.Jobs));
        if (submits)
        {
            new SlurmCommands().RequireUsable();
        }

        return fromStudy.OverriddenBy(given);
    }
}
