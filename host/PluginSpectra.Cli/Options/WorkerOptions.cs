using PluginSpectra.Harness.Workers;

namespace PluginSpectra.Cli.Options;

/// <summary>Where plugins are found, and what they may use. Every command takes these.</summary>
internal static class WorkerOptions
{
    private const int MostCores = 1024;
    private const int FewestMegabytes = 100;

    /// <summary>As good as no limit, and still within the range of a TimeSpan.</summary>
    private const double LongestSeconds = 1e9;

    private static readonly Option<string[]> Plugins = Flags.Many("--plugins", "DIR", "More plugin folders");
    private static readonly Option<string> Jobs = Flags.One("--jobs", "N", "How many cores to use [default: all]");

    private static readonly Option<string> Timeout = Flags.One(
        "--timeout", "SECONDS", $"The time limit of one job [default: {WorkerLimits.Default.Time.TotalSeconds}]");

    private static readonly Option<string> Memory = Flags.One(
        "--memory-limit", "MB", $"The memory limit of one job [default: {WorkerLimits.Default.Megabytes}]");

    public static void AddTo(RootCommand root)
    {
        Option[] options = [Plugins, Jobs, Timeout, Memory];
        Array.ForEach(options, option => option.Recursive = true);
        root.AddAll(options);
    }

    public static string[] PluginFolders(ParseResult parsed) => parsed.All(Plugins);

    public static WorkerLimits Limits(ParseResult parsed)
    {
        WorkerLimits usual = WorkerLimits.Default;
        int cores = (int?)parsed.Whole(Jobs, 1, MostCores) ?? usual.Cores;
        double seconds = Math.Min(parsed.Positive(Timeout) ?? usual.Time.TotalSeconds, LongestSeconds);
        return new(cores, TimeSpan.FromSeconds(seconds), parsed.Whole(Memory, FewestMegabytes, int.MaxValue))
        {
            // Only an output folder keeps seconds.
            Timed = parsed.CommandResult.Command.Options.Contains(OutputOptions.Out),
        };
    }

    /// <summary>Uses fewer cores where the system would refuse the threads for all of them.</summary>
    public static WorkerLimits WithinProcessLimit(WorkerLimits limits)
    {
        int most = ProcessLimit.MostCores();
        if (most >= limits.Cores)
        {
            return limits;
        }

        Terminal.Note($"Using {most} of {limits.Cores} cores, to stay within the limit on processes ('ulimit -u').");
        return limits with { Cores = most };
    }
}
