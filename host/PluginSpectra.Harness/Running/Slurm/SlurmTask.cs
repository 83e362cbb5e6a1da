using System.Text.Json;
using PluginSpectra.Harness.Jobs;
using PluginSpectra.Harness.Text;
using PluginSpectra.Harness.Workers;

namespace PluginSpectra.Harness.Running.Slurm;

/// <summary>All that one array task needs to know. It lies in OUT/slurm/NAME, and so finds the store two folders up.</summary>
internal sealed record SlurmTask(Job[] Jobs, bool Reuse, double TimeoutSeconds, long Megabytes)
{
    public const string Verb = "__task";

    public static string PathOf(string submission, int index) => Path.Combine(submission, $"task-{index}.json");

    /// <summary>No user's text reaches the script but these paths, which are quoted.</summary>
    public static string Script(string submission) => $"""
        #!/bin/sh
        place={Prose.ShellWord(submission)}
        exec {string.Join(' ', Executables.Self.Select(Prose.ShellWord))} {Verb} "$place" "$SLURM_ARRAY_TASK_ID" >> "$place/task-$SLURM_ARRAY_TASK_ID.log" 2>&1

        """;

    /// <summary>Sends Slurm's own messages to the same log, unless Slurm would read % or \ in the folder's path as a pattern.</summary>
    public static string[] LogArguments(string submission) => submission.AsSpan().ContainsAny('%', '\\') ? ["--output=/dev/null"] : ["--output=task-%a.log", "--open-mode=append"];

    public static SlurmTask Read(string submission, int index)
    {
        try
        {
            return JsonSerializer.Deserialize(TextFile.Read(PathOf(submission, index), maxMegabytes: 1000), SlurmFormat.Compact.SlurmTask) ?? throw new JsonException();
        }
        catch (Exception e) when (e is JsonException or ArgumentException)
        {
            throw new InputException($"{PathOf(submission, index)} is damaged. Run the study again.");
        }
    }
}
