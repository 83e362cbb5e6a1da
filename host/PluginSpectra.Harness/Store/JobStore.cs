using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using PluginSpectra.Harness.Jobs;

namespace PluginSpectra.Harness.Store;

/// <summary>A finished job. <paramref name="Reusable"/> is false for a failure, and where a plugin changed under the run.</summary>
internal sealed record StoredJob(int FormatVersion, string Identity, bool Reusable, int Cores, string Machine, Outcome Outcome);

/// <summary>
/// One file per job, named by its key: <c>{"sha256":"…","job":{…}}</c>, where the hash covers the job's bytes.
/// A truncated, edited or misnamed file counts as absent.
/// </summary>
internal sealed class JobStore(string folder)
{
    private static readonly int HeadLength = Head([]).Length;

    public string Folder => folder;

    /// <summary>The result of the latest attempt, failed or not.</summary>
    public StoredJob? Find(Job job) => Read(job, reusable: false) ?? FindReusable(job);

    public StoredJob? FindReusable(Job job) => Read(job, reusable: true);

    /// <summary>A cheap look for a progress display, which reads nothing.</summary>
    public bool WrittenSince(string key, DateTime time) =>
        File.GetLastWriteTimeUtc(PathOf(key, reusable: true)) >= time || File.GetLastWriteTimeUtc(PathOf(key, reusable: false)) >= time;

    /// <summary>A failure gets a file of its own, so that it never replaces a good result.</summary>
    public void Save(Job job, Outcome outcome, int cores, bool pluginsUnchanged = true)
    {
        bool reusable = pluginsUnchanged && outcome.Status != JobStatus.Failed;
        var stored = new StoredJob(StoredFormat.Version, job.Identity(), reusable, cores, ThisMachine.Description, outcome);
        byte[] body = JsonSerializer.SerializeToUtf8Bytes(stored, StoredFormat.Compact.StoredJob);
        AtomicFile.Write(PathOf(job.Key(), reusable), [.. Head(body), .. body, .. "}\n"u8]);
        if (reusable)
        {
            ForgetFailure(job);
        }
    }

    public void ForgetFailure(Job job)
    {
        if (PathOf(job.Key(), reusable: false) is var path && File.Exists(path))
        {
            File.Delete(path);
        }
    }

    private static byte[] Head(ReadOnlySpan<byte> body) => Encoding.ASCII.GetBytes($"{{\"sha256\":\"{Convert.ToHexStringLower(SHA256.HashData(body))}\",\"job\":");

    private string PathOf(string key, bool reusable) => Path.Combine(folder, reusable ? $"{key}.json" : $"{key}.failed.json");

    private StoredJob? Read(Job job, bool reusable)
    {
        string path = PathOf(job.Key(), reusable);
        try
        {
            ReadOnlySpan<byte> file = File.Exists(path) ? File.ReadAllBytes(path).AsSpan().TrimEnd("\r\n"u8) : [];
            ReadOnlySpan<byte> body = file.Length > HeadLength && file[^1] == '}' ? file[HeadLength..^1] : [];
            return !body.IsEmpty && file.StartsWith(Head(body)) && JsonSerializer.Deserialize(body, StoredFormat.Compact.StoredJob) is { } stored
                && stored.FormatVersion <= StoredFormat.Version && stored.Identity == job.Identity() && stored.Reusable == reusable
                ? stored
                : null;
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or JsonException)
        {
            return null;
        }
    }
}
