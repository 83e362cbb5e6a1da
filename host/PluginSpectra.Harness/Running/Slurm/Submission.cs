using System.Text.Json;
using PluginSpectra.Harness.Store;

namespace PluginSpectra.Harness.Running.Slurm;

/// <summary>Where, and as whom, squeue has to be asked. Null stands for what Slurm did not tell.</summary>
internal sealed record Submitter(string User, string? Cluster, string? Controller);

/// <summary>A job array that is not yet collected.</summary>
/// <param name="Name">Its folder and its Slurm job name.</param>
/// <param name="JobId">Null until sbatch has answered.</param>
/// <param name="Submitted">In UTC.</param>
/// <param name="Tasks">The keys of each task's jobs, and none once that task is collected.</param>
/// <param name="By">Null in the records of version 1.0.0.</param>
internal sealed record Submission(
    string Name, string? JobId, DateTime Submitted, string[][] Tasks, Submitter? By = null)
{
    private const string FileName = "open.json";

    /// <summary>When a task was first seen to have completed without all its results in sight.</summary>
    public Dictionary<int, DateTime> Overdue { get; set; } = [];

    /// <summary>A damaged record is passed over, which at worst computes its jobs twice.</summary>
    public static List<Submission> ReadAll(string slurmFolder)
    {
        var folders = Directory.Exists(slurmFolder) ? Directory.GetDirectories(slurmFolder, "pluginspectra-*") : [];
        return [.. folders.Order(StringComparer.Ordinal).Select(Read).OfType<Submission>()];
    }

    public int[] OpenTasks() => [.. Enumerable.Range(0, Tasks.Length).Where(task => Tasks[task].Length > 0)];

    public IEnumerable<string> Keys() => Tasks.SelectMany(keys => keys);

    public string PathIn(string slurmFolder) => Path.Combine(slurmFolder, Name, FileName);

    public void Save(string slurmFolder)
    {
        string path = PathIn(slurmFolder);
        if (Keys().Any())
        {
            AtomicFile.Write(path, JsonSerializer.SerializeToUtf8Bytes(this, SlurmFormat.Compact.Submission));
        }
        else
        {
            File.Delete(path);
        }
    }

    private static Submission? Read(string folder)
    {
        try
        {
            byte[] json = File.ReadAllBytes(Path.Combine(folder, FileName));
            Submission? submission = JsonSerializer.Deserialize(json, SlurmFormat.Compact.Submission);
            return submission?.Name == Path.GetFileName(folder) ? submission : null;
        }
        catch (Exception e) when (e is JsonException or IOException)
        {
            return null;
        }
    }
}
