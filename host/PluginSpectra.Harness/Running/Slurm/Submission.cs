using System.Text.Json;
using PluginSpectra.Harness.Store;

namespace PluginSpectra.Harness.Running.Slurm;

/// <summary>
/// A job array that is not yet collected. <paramref name="Name"/> is its folder and its Slurm job name.
/// <paramref name="Tasks"/> has the keys of each task's jobs, and none once that task is collected.
/// </summary>
internal sealed record Submission(string Name, string? JobId, DateTime Submitted, string[][] Tasks)
{
    private const string FileName = "open.json";

    /// <summary>A damaged record is passed over, which at worst computes its jobs twice.</summary>
    public static List<Submission> ReadAll(string slurmFolder) => Directory.Exists(slurmFolder)
        ? [.. Directory.EnumerateDirectories(slurmFolder, "pluginspectra-*").Order(StringComparer.Ordinal).Select(Read).OfType<Submission>()]
        : [];

    public void Save(string slurmFolder)
    {
        string path = Path.Combine(slurmFolder, Name, FileName);
        if (Array.Exists(Tasks, keys => keys.Length > 0))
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
            return JsonSerializer.Deserialize(File.ReadAllBytes(Path.Combine(folder, FileName)), SlurmFormat.Compact.Submission) is { } found && found.Name == Path.GetFileName(folder) ? found : null;
        }
        catch (Exception e) when (e is JsonException or IOException)
        {
            return null;
        }
    }
}
