namespace PluginSpectra.Harness.Workers;

/// <summary>
/// A plugin's own folder, which its jobs can still reach: by an absolute path, or where they have no
/// <see cref="WorkingCopy"/>. Once one is seen to write there, they take turns, and those that overlapped run again.
/// </summary>
internal sealed class SharedFolder(string folder, bool copied) : IDisposable
{
    private const string Warning = "Files in the plugin's own folder changed while it ran, so its jobs took turns. "
        + "Another run or Slurm task at the same time could still disturb it: keep working files in TMPDIR.";

    private readonly ReaderWriterLockSlim turns = new();
    private volatile bool isWritten;
    private int started, ended;

    /// <summary>Each attempt gets a fresh copy of the folder, if the plugin works in copies.</summary>
    public JobResult Run(Func<WorkingCopy?, JobResult> compute) => RunBesideOthers(compute) ?? RunAlone(compute);

    public void Dispose() => turns.Dispose();

    private static JobResult Warned(JobResult result) => result with { Outcome = result.Outcome.WithWarning(Warning) };

    /// <summary>Null where the job must run alone.</summary>
    private JobResult? RunBesideOthers(Func<WorkingCopy?, JobResult> compute)
    {
        turns.EnterReadLock();
        try
        {
            if (isWritten)
            {
                return null;
            }

            int endedBefore = Volatile.Read(ref ended);
            Interlocked.Increment(ref started);
            var (result, wrote) = Watch(compute);
            bool overlapped = Volatile.Read(ref started) - endedBefore > 1;
            Interlocked.Increment(ref ended);
            if (isWritten && overlapped)
            {
                return null;
            }

            return wrote ? Warned(result) : result;
        }
        finally
        {
            turns.ExitReadLock();
        }
    }

    private JobResult RunAlone(Func<WorkingCopy?, JobResult> compute)
    {
        turns.EnterWriteLock();
        try
        {
            var (result, wrote) = Watch(compute);
            return wrote ? Warned(result) : result;
        }
        finally
        {
            turns.ExitWriteLock();
        }
    }

    private (JobResult Result, bool Wrote) Watch(Func<WorkingCopy?, JobResult> compute)
    {
        using WorkingCopy? copy = copied ? WorkingCopy.Of(folder) : null;
        var before = new FolderState(folder);
        JobResult result = compute(copy);
        bool wrote = new FolderState(folder).DiffersFrom(before);
        if (wrote)
        {
            isWritten = true;
        }

        return (result, wrote);
    }
}
