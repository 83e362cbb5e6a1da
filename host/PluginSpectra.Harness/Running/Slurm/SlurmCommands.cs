using System.ComponentModel;
using System.Diagnostics;
using System.Text.RegularExpressions;
using PluginSpectra.Harness.Text;
using PluginSpectra.Harness.Workers;

namespace PluginSpectra.Harness.Running.Slurm;

/// <summary>Slurm's own programs. Accounting (sacct) is not among them, since many clusters have none.</summary>
internal static partial class SlurmCommands
{
    /// <summary>Slurm's default for MaxArraySize.</summary>
    private const int UsualArraySize = 1001;

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(120);

    /// <summary>The most tasks in one array, whose indices run from 0 to MaxArraySize − 1.</summary>
    public static int MostTasks()
    {
        string configuration = Executables.Find("scontrol") is null ? "" : Run("scontrol", ["show", "config"]);
        int[] limits = [.. ArrayLimit().Matches(configuration).Select(match => int.Parse(match.Groups[1].Value))];
        return limits.DefaultIfEmpty(UsualArraySize).Min() is > 0 and int most
            ? most
            : throw new InputException("this cluster allows no job arrays (MaxArraySize = 0). Run without --slurm inside a batch job of your own.");
    }

    /// <summary>Returns the job's id. With --parsable, sbatch prints "id" or "id;cluster".</summary>
    public static string Submit(IEnumerable<string> arguments) => Run("sbatch", ["--parsable", .. arguments]) is var printed && JobId().Match(printed) is { Success: true } id
        ? id.Groups[1].Value
        : throw new InputException($"sbatch gave no job id: '{Prose.OneLine(printed, 200)}'. Look for the job with squeue.");

    /// <summary>
    /// The state of each task that Slurm still remembers, by job name: unlike an id, a name is never reused,
    /// and asking for one that is forgotten is no error.
    /// </summary>
    public static ILookup<string, (string JobId, int Task, string State)> Tasks(IEnumerable<string> names) =>
        Run("squeue", ["--noheader", "--array", "--all", "--states=all", $"--name={string.Join(',', names)}", "--format=%j|%F|%K|%T"])
            .Split('\n', StringSplitOptions.TrimEntries).Select(line => line.Split('|'))
            .Where(cells => cells.Length == 4 && int.TryParse(cells[2], out _))
            .ToLookup(cells => cells[0], cells => (cells[1], int.Parse(cells[2]), cells[3]));

    public static string Require(string program) => Executables.Find(program)
        ?? throw new InputException($"there is no '{program}' on the PATH. Use --slurm on the cluster's login node, or leave it out to compute here.");

    private static string Run(string program, IEnumerable<string> arguments)
    {
        ProcessStartInfo start = Executables.Redirected(Require(program), arguments);

        // A user's SQUEUE_PARTITION and the like would hide tasks, and SBATCH_WAIT would block.
        foreach (string variable in start.Environment.Keys.Where(name => name.StartsWith("SQUEUE_", StringComparison.Ordinal) || name == "SBATCH_WAIT").ToList())
        {
            start.Environment.Remove(variable);
        }

        try
        {
            using Process process = Process.Start(start)!;
            process.StandardInput.Close();
            StreamCapture output = new(process.StandardOutput, keep: 1 << 26), errors = new(process.StandardError, keep: 2000);
            if (!process.WaitForExit(Patience))
            {
                process.Kill();
                throw new InputException($"{program} gave no answer in {Patience.TotalSeconds} s. Try again when Slurm responds.");
            }

            return process.ExitCode == 0 ? output.Take(Patience) : throw new InputException($"{program} refused: {Prose.OneLine(errors.Take(Patience))}");
        }
        catch (Win32Exception e)
        {
            throw new InputException($"{program} did not start: {e.Message}");
        }
    }

    [GeneratedRegex(@"(?:MaxArraySize\s*=\s*|max_array_tasks=)(\d{1,9})")]
    private static partial Regex ArrayLimit();

    [GeneratedRegex(@"^(\d+)(;.*)?\s*$", RegexOptions.Multiline)]
    private static partial Regex JobId();
}
