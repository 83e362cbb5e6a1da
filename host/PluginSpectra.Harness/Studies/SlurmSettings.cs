using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Studies;

/// <summary>How a study runs on a cluster. <paramref name="Options"/> go to sbatch as they are.</summary>
internal sealed record SlurmSettings(
    IReadOnlyDictionary<string, string> Named, IReadOnlyList<string> Options, int? JobsPerTask)
{
    // The tool finds its tasks again through these, or sbatch would not return a job's id.
    private const string ReservedLetters = "aJDWQM";

    // The letters that take no value, and so can stand before another, as in -HM.
    private const string SwitchLetters = "HOsv";

    private static readonly string[] Reserved =
        ["--array", "--job-name", "--chdir", "--wrap", "--wait", "--test-only", "--quiet", "--clusters"];

    public static IReadOnlyList<(string Name, string Flag, string Help)> Keys { get; } =
    [
        ("partition", "--partition", "The Slurm partition"),
        ("account", "--account", "The Slurm account"),
        ("time", "--time", "The time limit of each Slurm task, such as 30 or 1:00:00"),
        ("memory", "--mem", "The memory of each Slurm task, such as 2G"),
    ];

    public static SlurmSettings None { get; } = new(new Dictionary<string, string>(), [], null);

    public static string CheckOption(string option)
    {
        string name = option.Split('=')[0];
        if (name.Length < 2 || name[0] != '-' || name == "--" || name.Contains(' '))
        {
            throw new InputException($"'{option}' is not one sbatch option. Write it as --name=value.");
        }

        if (ReservedFlag(name) is { } flag)
        {
            throw new InputException(
                $"the sbatch option '{flag}' is not available: "
                + "the tool needs it to find its tasks again. Leave it out.");
        }

        return option;
    }

    public SlurmSettings OverriddenBy(SlurmSettings other) => new(
        other.Named.UnionBy(Named, pair => pair.Key).ToDictionary(),
        [.. Options, .. other.Options],
        other.JobsPerTask ?? JobsPerTask);

    public IEnumerable<string> SbatchArguments() =>
        Options.Concat(Keys.Where(key => Named.ContainsKey(key.Name)).Select(key => $"{key.Flag}={Named[key.Name]}"));

    private static string? ReservedFlag(string name)
    {
        if (name[1] != '-')
        {
            char letter = name.Skip(1).FirstOrDefault(letter => !SwitchLetters.Contains(letter));
            return ReservedLetters.Contains(letter) ? $"-{letter}" : null;
        }

        // sbatch takes the start of a long option for the whole.
        return Array.Exists(Reserved, flag => flag.StartsWith(name, StringComparison.Ordinal)) ? name : null;
    }
}
