using System.Text.RegularExpressions;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Running.Slurm;

/// <summary>What 'scontrol show config' prints, which is nothing where there is no scontrol.</summary>
internal sealed partial class ClusterConfiguration(string text)
{
    /// <summary>Slurm's default for MaxArraySize.</summary>
    private const int UsualArraySize = 1001;

    public string? Name => Value("ClusterName");

    /// <summary>Tells apart two clusters that have the same name, such as "cluster".</summary>
    public string? Controller => Value("SlurmctldHost[0]") is { } host ? $"{host}:{Value("SlurmctldPort")}" : null;

    public bool ShowsOthersJobs => Value("PrivateData") is { } hidden && !hidden.Split(',').Contains("jobs");

    /// <summary>For how long, at least, Slurm lists a job after its end.</summary>
    public TimeSpan MinJobAge => TimeSpan.FromSeconds(int.TryParse(Value("MinJobAge"), out int seconds) ? seconds : 0);

    /// <summary>The most tasks in one array, whose indices run from 0 to MaxArraySize − 1.</summary>
    public int MostTasks()
    {
        var limits = ArrayLimit().Matches(text).Select(match => int.Parse(match.Groups[1].Value));
        int most = limits.DefaultIfEmpty(UsualArraySize).Min();
        return most > 0 ? most : throw new InputException(
            "this cluster allows no job arrays (MaxArraySize = 0). "
            + "Run without --slurm inside a batch job of your own.");
    }

    [GeneratedRegex(@"(?:MaxArraySize\s*=\s*|max_array_tasks=)(\d{1,9})")]
    private static partial Regex ArrayLimit();

    private string? Value(string key) =>
        Regex.Match(text, $@"^{Regex.Escape(key)} *= *(\S+)", RegexOptions.Multiline) is { Success: true } line
            ? line.Groups[1].Value
            : null;
}
