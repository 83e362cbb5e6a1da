using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Workers;

/// <summary>
/// Linux counts every thread against <c>ulimit -u</c> and a control group's <c>pids.max</c>, which login nodes keep
/// low. .NET aborts when it cannot start a thread, so the tool plans to stay within them.
/// </summary>
internal static class ProcessLimit
{
    public const string Cure = "Raise 'ulimit -u', end some of your other processes, or lower --jobs.";

    /// <summary>A worker, an external method's program, and the host's threads for them, with a few to spare.</summary>
    private const int ThreadsPerCore = 16;

    /// <summary>One idle worker, and the host's own threads that have yet to start.</summary>
    private const int Reserve = 20;

    /// <summary>Under a higher limit, counting the user's threads is not worth reading all of /proc.</summary>
    private const long AmpleLimit = 20_000;

    private const string ControlGroups = "/sys/fs/cgroup";

    /// <summary>How many cores can be kept busy. At least one is always tried.</summary>
    public static int MostCores()
    {
        long free = OperatingSystem.IsLinux() ? Math.Min(FreeForUser(), FreeInControlGroup()) : long.MaxValue;
        return (int)Math.Clamp((free - Reserve) / ThreadsPerCore, 1, int.MaxValue);
    }

    public static Thread StartThread(Action work)
    {
        try
        {
            var thread = new Thread(work.Invoke) { IsBackground = true };
            thread.Start();
            return thread;
        }
        catch (OutOfMemoryException)
        {
            throw new InputException($"the system refuses to start another thread. {Cure}");
        }
    }

    private static long FreeForUser()
    {
        // The limit does not bind root.
        long? limit = KernelFiles.Number("/proc/self/limits", "Max processes");
        if (Environment.IsPrivilegedProcess || limit is null or > AmpleLimit)
        {
            return long.MaxValue;
        }

        long? user = KernelFiles.Number("/proc/self/status", "Uid:");
        long used = KernelFiles.Folders("/proc")
            .Where(folder => int.TryParse(Path.GetFileName(folder), out _))
            .Where(process => KernelFiles.Number($"{process}/status", "Uid:") == user)
            .Sum(process => KernelFiles.Number($"{process}/status", "Threads:") ?? 0);
        return limit.Value - used;
    }

    // A line of /proc/self/cgroup is ID:CONTROLLERS:PATH, with no controllers in version 2.
    // Every ancestor's limit binds too.
    private static long FreeInControlGroup()
    {
        long free = long.MaxValue;
        foreach (string line in KernelFiles.Text("/proc/self/cgroup").Split('\n'))
        {
            if (line.Split(':', 3) is not [_, ("" or "pids") and var controller, var path])
            {
                continue;
            }

            for (string? group = path; group is not null; group = Path.GetDirectoryName(group))
            {
                string files = $"{ControlGroups}/{controller}{group}/pids";
                long? left = KernelFiles.Number($"{files}.max") - KernelFiles.Number($"{files}.current");
                free = Math.Min(free, left ?? long.MaxValue);
            }
        }

        return free;
    }
}
