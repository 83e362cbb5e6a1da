using PluginSpectra.Harness.Jobs;

namespace PluginSpectra.Cli;

/// <summary>Shows the end of what finished jobs have printed. It says so wherever it leaves something out.</summary>
internal sealed class LogDisplay(Action<string> write)
{
    // Round figures: a traceback fits into the first, and the others are for a whole run.
    private const int MostLinesOfJob = 40;
    private const int MostLinesOfHealthyJobs = 100;
    private const int MostFailures = 5;

    private readonly Lock gate = new();
    private readonly HashSet<string?> failures = [];
    private int linesOfHealthyJobs;
    private bool saidWhereTheRestIs;

    public void Line(string label, string line) => write($"{label}: {line}");

    /// <summary><paramref name="file"/> is the log that holds these lines, if there is one.</summary>
    public void Show(Job job, Outcome outcome, string[] lines, string? file)
    {
        if (lines.Length == 0)
        {
            return;
        }

        string? name = file is null ? null : Shortest(file);
        lock (gate)
        {
            if (!HasRoomFor(outcome, lines.Length))
            {
                SayWhereTheRestIs(name);
                return;
            }

            write(name is null ? $"{job} printed:" : $"{job} printed, as kept in {name}:");
            End(job.Method.Label, lines);
        }
    }

    public void End(string label, string[] lines)
    {
        if (lines.Length > MostLinesOfJob)
        {
            Line(label, $"[The last {MostLinesOfJob} lines:]");
        }

        foreach (string line in lines.TakeLast(MostLinesOfJob))
        {
            Line(label, line);
        }
    }

    private static string Shortest(string path)
    {
        string relative = Path.GetRelativePath(".", path);
        return relative.Length < path.Length ? relative : path;
    }

    // Jobs that fail alike get one traceback.
    private bool HasRoomFor(Outcome outcome, int lines)
    {
        if (outcome.Status == JobStatus.Failed)
        {
            return failures.Count < MostFailures && failures.Add(outcome.Reason);
        }

        linesOfHealthyJobs += Math.Min(lines, MostLinesOfJob);
        return linesOfHealthyJobs <= MostLinesOfHealthyJobs;
    }

    private void SayWhereTheRestIs(string? file)
    {
        if (!saidWhereTheRestIs && file is not null)
        {
            saidWhereTheRestIs = true;
            write($"Not every job's output is shown here. All of it is in {Path.GetDirectoryName(file)}.");
        }
    }
}
