using System.ComponentModel;
using System.Diagnostics;
using System.Text.RegularExpressions;
using PluginSpectra.Harness.Text;
using PluginSpectra.Harness.Workers;

namespace PluginSpectra.Harness.Running.Slurm;

/// <summary>A line of squeue. Without a <paramref name="Task"/>, it stands for the rest of the array.</summary>
internal sealed record QueueEntry(string JobId, int? Task, string State);

/// <summary>Slurm's own programs. Accounting (sacct) is not among them, since many clusters have none.</summary>
/// <param name="run">Returns what a program prints, or throws an <see cref="InputException"/>.</param>
internal sealed partial class SlurmCommands(Func<string, string[], string> run)
{
    // Twelve times the MessageTimeout after which Slurm's programs, by default, give up themselves.
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(120);

    private ClusterConfiguration? configuration;

    public SlurmCommands()
        : this(Run)
    {
    }

    /// <summary>Refuses to go on where a job could not be submitted, or not be found again.</summary>
    public void RequireUsable()
    {
        Require("sbatch");
        Require("squeue");

        // sbatch alone reads this variable, while all of Slurm's programs read SLURM_CLUSTERS.
        string? target = Environment.GetEnvironmentVariable("SBATCH_CLUSTERS");
        if (target is { Length: > 0 } && target != Configuration().Name)
        {
            throw new InputException(
                $"SBATCH_CLUSTERS={Prose.OneLine(target)} would send the jobs where squeue does not look. "
                + "Unset it, and log in on that cluster or name it in SLURM_CLUSTERS.");
        }
    }

    public ClusterConfiguration Configuration() => configuration ??= new(run("scontrol", ["show", "config"]));

    /// <summary>With --parsable, sbatch prints "id" or "id;cluster".</summary>
    public (string JobId, string? Cluster) Submit(IEnumerable<string> arguments)
    {
        string printed = run("sbatch", ["--parsable", .. arguments]);
        if (JobId().Match(printed) is not { Success: true, Groups: [_, var id, var cluster] })
        {
            throw new InputException(
                $"sbatch gave no job id: '{Prose.OneLine(printed, longest: 200)}'. Look for the job with squeue.");
        }

        return (id.Value, cluster.Length > 0 ? cluster.Value : null);
    }

    /// <summary>
    /// The state of each task that Slurm still remembers, by job name: unlike an id, a name is never reused,
    /// and asking for one that is forgotten is no error.
    /// </summary>
    public ILookup<string, QueueEntry> Queue(IEnumerable<string> names)
    {
        static QueueEntry Entry(string[] cells) =>
            new(cells[1], int.TryParse(cells[2], out int task) ? task : null, cells[3]);

        string[] everyTask = ["--array", "--all", "--states=all", $"--name={string.Join(',', names)}"];
        return run("squeue", ["--noheader", .. everyTask, "--format=%j|%F|%K|%T"])
            .Split('\n', StringSplitOptions.TrimEntries)
            .Select(line => line.Split('|'))
            .Where(cells => cells.Length == 4)
            .ToLookup(cells => cells[0], Entry);
    }

    private static string Require(string program) => Executables.Find(program) ?? throw new InputException(
        $"there is no '{program}' on the PATH. "
        + "Use --slurm on the cluster's login node, or leave it out to compute here.");

    // SQUEUE_PARTITION and the like would hide tasks, SBATCH_WAIT would block, and the last swaps the environment.
    private static bool Interferes(string variable) =>
        variable.StartsWith("SQUEUE_", StringComparison.Ordinal) || variable is "SBATCH_WAIT" or "SBATCH_GET_USER_ENV";

    private static string Run(string program, string[] arguments)
    {
        if (program == "scontrol" && Executables.Find(program) is null)
        {
            return "";
        }

        ProcessStartInfo start = Executables.Redirected(Require(program), arguments);
        foreach (string variable in start.Environment.Keys.Where(Interferes).ToList())
        {
            start.Environment.Remove(variable);
        }

        try
        {
            using Process process = Process.Start(start)!;
            process.StandardInput.Close();
            StreamCapture output = new(process.StandardOutput, keep: 1 << 26);
            StreamCapture errors = new(process.StandardError, keep: 2000);
            if (!process.WaitForExit(Patience))
            {
                process.Kill();
                throw new InputException(
                    $"{program} gave no answer in {Patience.TotalSeconds} s. Try again when Slurm responds.");
            }

            return process.ExitCode == 0
                ? output.Take(Patience)
                : throw new InputException($"{program} refused: {Prose.OneLine(errors.Take(Patience))}");
        }
        catch (Win32Exception e)
        {
            throw new InputException($"{program} did not start: {e.Message}");
        }
    }

    [GeneratedRegex(@"^(\d+)(?:;(\S*))?\s*$", RegexOptions.Multiline)]
    private static partial Regex JobId();
}
