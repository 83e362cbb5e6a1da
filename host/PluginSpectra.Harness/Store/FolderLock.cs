using System.Diagnostics;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Store;

/// <summary>
/// Lets one process at a time work on a folder. The system's file lock is not enough: some mounts have none, or one
/// for each machine, and .NET does not tell. So a process also leaves a claim, and goes on only if it sees no other.
/// </summary>
internal sealed class FolderLock : IDisposable
{
    // EWOULDBLOCK on Linux and on macOS, and a sharing violation on Windows.
    private static readonly int[] HeldByAnother = [11, 35, unchecked((int)0x80070020)];

    // Round numbers. A claim outlasts many missed renewals, and clocks that differ by seconds.
    private static readonly TimeSpan Renewal = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan Expiry = TimeSpan.FromSeconds(60);
    private static readonly TimeSpan MeanPause = TimeSpan.FromMilliseconds(50);

    private static readonly string Machine = Names.Slug(Environment.MachineName);

    private readonly FileStream systemLock;
    private readonly string claim;
    private readonly Timer renewal;

    private FolderLock(FileStream systemLock, string claim)
    {
        (this.systemLock, this.claim) = (systemLock, claim);
        renewal = new(_ => Renew(), null, Renewal, Renewal);
    }

    public static FolderLock Take(string folder, CancellationToken cancellation)
    {
        while (true)
        {
            if (TryTake(folder) is { } taken)
            {
                return taken;
            }

            // Two that claim at once both step back, and chance lets one return first.
            cancellation.WaitHandle.WaitOne(2 * Random.Shared.NextDouble() * MeanPause);
            cancellation.ThrowIfCancellationRequested();
        }
    }

    public void Dispose()
    {
        renewal.Dispose();
        using (systemLock)
        {
            File.Delete(claim);
        }
    }

    private static FolderLock? TryTake(string folder)
    {
        string claims = Directory.CreateDirectory(Path.Combine(folder, ".claims")).FullName;
        if (TrySystemLock(Path.Combine(folder, ".lock")) is not { } systemLock)
        {
            return null;
        }

        string claim = Path.Combine(claims, $"{Machine}+{Environment.ProcessId}+{Guid.NewGuid():N}");
        var attempt = new FolderLock(systemLock, claim);
        bool alone = false;
        try
        {
            File.Create(claim).Dispose();
            attempt.Renew();
            var others = Directory.GetFiles(claims).Where(other => other != claim).ToLookup(IsAlive);
            others[false].ToList().ForEach(File.Delete);
            alone = !others[true].Any();
            return alone ? attempt : null;
        }
        finally
        {
            if (!alone)
            {
                attempt.Dispose();
            }
        }
    }

    private static FileStream? TrySystemLock(string path)
    {
        try
        {
            return new(path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.None);
        }
        catch (IOException e) when (HeldByAnother.Contains(e.HResult))
        {
            return null;
        }
    }

    private static bool IsAlive(string claim)
    {
        if (Path.GetFileName(claim).Split('+') is [var machine, var process, _]
            && machine == Machine && int.TryParse(process, out int id) && !IsAnotherProcess(id))
        {
            return false;
        }

        try
        {
            // Opening a file makes NFS ask the server for its time.
            File.OpenHandle(claim, share: FileShare.ReadWrite | FileShare.Delete).Dispose();
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            // The time of a claim that is gone reads as long past.
        }

        return (DateTime.UtcNow - File.GetLastWriteTimeUtc(claim)).Duration() < Expiry;
    }

    private static bool IsAnotherProcess(int id)
    {
        try
        {
            // A killed process keeps its id, but no memory, until its parent asks for it.
            using var process = Process.GetProcessById(id);
            return id != Environment.ProcessId && process.VirtualMemorySize64 > 0;
        }
        catch (Exception e) when (e is ArgumentException or InvalidOperationException)
        {
            return false;
        }
    }

    private void Renew()
    {
        try
        {
            File.SetLastWriteTimeUtc(claim, DateTime.UtcNow);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            // The claim has been given up meanwhile, or the next renewal will do.
        }
    }
}
