using System.Text.Json;
using PluginSpectra.Harness.Plugins;
using PluginSpectra.Harness.Running.Store;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Running.Slurm;

/// <summary>All that one array task needs to know. It lies in OUT/slurm/NAME, and so finds the store two folders up.</summary>
internal sealed record SlurmTask(Job[] Jobs, bool Reuse, double TimeoutSeconds, long Megabytes)
{
    public const string Verb = "__task";

    public static string PathOf(string submission, int index) => Path.Combine(submission, $"task-{index}.json");

    /// <summary>No user's text reaches the script but these paths, which are quoted.</summary>
    public static string Script(string submission) =>
        $"#!/bin/sh\nexec {string.Join(' ', Executables.Self.Select(Prose.ShellWord))} {Verb} {Prose.ShellWord(submission)} \"$SLURM_ARRAY_TASK_ID\"\n";

    public static SlurmTask Read(string submission, int index)
    {
        try
        {
            return JsonSerializer.Deserialize(TextFile.Read(PathOf(submission, index), maxMegabytes: 1000), StoredFormat.Compact.SlurmTask) ?? throw new JsonException();
        }
        catch (Exception e) when (e is JsonException or ArgumentException)
        {
            throw new InputException($"{PathOf(submission, index)} is damaged. Run the study again.");
        }
    }
}
