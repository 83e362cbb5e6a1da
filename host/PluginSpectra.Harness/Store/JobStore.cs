using PluginSpectra.Harness.Jobs;

namespace PluginSpectra.Harness.Store;

/// <summary>
/// A job's result is KEY.json. An attempt that gave none is KEY.failed.json, so that it never replaces a good result.
/// A damaged or misnamed file counts as absent.
/// </summary>
internal sealed class JobStore(string folder)
{
    private const string ResultEnding = ".json";
    private const string FailureEnding = ".failed.json";

    private static readonly Outcome Due = new(JobStatus.Pending, 0, "--no-cache has not computed it again yet.");

    private static readonly Outcome Overwritten = new(
        JobStatus.Failed,
        0,
        "an earlier version of 'score' stored a file of the same name in its place. The next run computes it again.");

    public string Folder => folder;

    /// <summary>The outcome of the latest attempt, failed or not.</summary>
    public StoredJob? Find(Job job)
    {
        StoredJob? failure = Read(job, reusable: false)?.Stored;
        if (failure is { Cores: > 0 } || Read(job, reusable: true) is not { } result)
        {
            return failure;
        }

        if (IsAnothersData(job, result.Stored))
        {
            return failure ?? result.Stored with { Reusable = false, Outcome = Overwritten };
        }

        // No method ran, so the failure only says that a result was missing. One that has come since is the later.
        return failure?.Replaces == result.Checksum ? failure : result.Stored;
    }

    public StoredJob? FindReusable(Job job) =>
        Read(job, reusable: true)?.Stored is { } result && !IsAnothersData(job, result) ? result : null;

    /// <summary>Whether <see cref="Supersede"/> has hidden the job's result, and no new one has come.</summary>
    public bool IsSuperseded(Job job) => File.Exists(PathOf(job, reusable: false)) && Find(job)?.Replaces is not null;

    /// <summary>Whether the job has a result, or has failed in a method.</summary>
    public bool HasEnded(Job job) => Find(job) is { Reusable: true } or { Cores: > 0 };

    /// <summary>For a progress display. It lists the folder, since NFS would remember each name not found.</summary>
    public HashSet<string> KeysWithResults()
    {
        string[] names = [.. new DirectoryInfo(folder).EnumerateFiles().Select(file => file.Name)];
        IEnumerable<string> Keys(string ending) =>
            names.Where(name => name.EndsWith(ending, StringComparison.Ordinal)).Select(name => name.Split('.')[0]);
        return [.. Keys(ResultEnding).Except(Keys(FailureEnding))];
    }

    /// <summary>
    /// Makes and removes a file. That proves the folder writable, and an NFS client that sees the folder change
    /// forgets which names it has not found there.
    /// </summary>
    public void Touch() => File.Create(AtomicFile.PartialIn(folder), 1, FileOptions.DeleteOnClose).Dispose();

    public void Save(Job job, Outcome outcome, int cores, bool pluginsUnchanged = true)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(cores);
        Write(job, outcome, cores, reusable: pluginsUnchanged && outcome.Status != JobStatus.Failed);
    }

    public void SaveImported(Job job, Outcome outcome)
    {
        if (ImportedData.Of(job.Method) is null)
        {
            throw new ArgumentException($"Data from a file cannot be the result of {job}.", nameof(job));
        }

        Write(job, outcome, cores: 0, reusable: true);
    }

    /// <summary>Fails a job that never ended, unless a result turns up after all.</summary>
    public void SaveLost(Job job, string reason)
    {
        string? replaces = Read(job, reusable: false)?.Stored.Replaces;
        Write(job, new(JobStatus.Failed, 0, reason), cores: 0, reusable: false, replaces);
    }

    /// <summary>Keeps the job's result from reports, until a new one or <see cref="ForgetFailure"/>.</summary>
    public void Supersede(Job job)
    {
        if (Read(job, reusable: true) is { } result)
        {
            Write(job, Due, cores: 0, reusable: false, result.Checksum);
        }
    }

    public void ForgetFailure(Job job) => File.Delete(PathOf(job, reusable: false));

    // Version 1.0.0 could store a scored file under a method's key. Only such a result has used no core.
    private static bool IsAnothersData(Job job, StoredJob result) =>
        result.Cores == 0 && ImportedData.Of(job.Method) is null;

    private string PathOf(Job job, bool reusable) =>
        Path.Combine(folder, job.Key() + (reusable ? ResultEnding : FailureEnding));

    private void Write(Job job, Outcome outcome, int cores, bool reusable, string? replaces = null)
    {
        StoredJob stored =
            new(StoredFormat.Version, job.Identity(), reusable, cores, ThisMachine.Description, outcome, replaces);
        JobFile.Write(PathOf(job, reusable), stored);
        if (reusable)
        {
            ForgetFailure(job);
        }
    }

    private JobFile? Read(Job job, bool reusable)
    {
        JobFile? file = JobFile.Read(PathOf(job, reusable));
        return file?.Stored.Reusable == reusable && file.Stored.Identity == job.Identity() ? file : null;
    }
}
