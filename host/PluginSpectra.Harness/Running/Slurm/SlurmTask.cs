using System.Text.Json;
using PluginSpectra.Harness.Jobs;
using PluginSpectra.Harness.Store;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Running.Slurm;

/// <summary>
/// All that one array task needs to know. It lies in OUT/slurm/NAME, and so finds the store two folders up.
/// <paramref name="Programs"/> is what <see cref="ExternalPrograms"/> found on the machine that submitted it.
/// </summary>
internal sealed record SlurmTask(
    Job[] Jobs, bool Reuse, double TimeoutSeconds, long? Megabytes, Dictionary<string, string>? Programs = null)
{
    public const string Verb = "__task";

    public static SlurmTask Read(string submission, int index)
    {
        string path = PathOf(submission, index);
        try
        {
            string json = TextFile.Read(path, maxMegabytes: 1000);
            return JsonSerializer.Deserialize(json, SlurmFormat.Compact.SlurmTask) ?? throw new JsonException();
        }
        catch (Exception e) when (e is JsonException or ArgumentException)
        {
            throw new InputException($"{path} is damaged. Run the study again.");
        }
    }

    public void Write(string submission, int index)
    {
        byte[] json = JsonSerializer.SerializeToUtf8Bytes(this, SlurmFormat.Compact.SlurmTask);
        AtomicFile.Write(PathOf(submission, index), json);
    }

    private static string PathOf(string submission, int index) => Path.Combine(submission, $"task-{index}.json");
}
