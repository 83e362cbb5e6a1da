using System.Diagnostics;
using System.Runtime.InteropServices;

namespace PluginSpectra.Harness.Workers;

/// <summary>A worker and all that it starts. On Unix they form one process group, which outlives a crash of the worker.</summary>
internal static class ProcessFamily
{
    private const int KillSignal = 9;
    private const int SetDescriptorFlags = 2;
    private const int CloseOnExec = 1;

    /// <summary>Leaves the terminal's group, so that Ctrl-C reaches only the host, and keeps the pipes from any child.</summary>
    public static void StartSession(params SafeHandle[] pipes)
    {
        if (!OperatingSystem.IsWindows())
        {
            _ = setsid();
            Array.ForEach(pipes, pipe => _ = fcntl((int)pipe.DangerousGetHandle(), SetDescriptorFlags, CloseOnExec));
        }
    }

    public static void Kill(Process leader)
    {
        if (!OperatingSystem.IsWindows())
        {
            _ = kill(-leader.Id, KillSignal);
        }

        leader.Kill(entireProcessTree: OperatingSystem.IsWindows() && leader.Id != Environment.ProcessId);
    }

    /// <summary>Resident bytes. Only Linux counts the children too.</summary>
    public static long Memory(Process leader)
    {
        if (OperatingSystem.IsLinux())
        {
            return ResidentPages($"{leader.Id}") * Environment.SystemPageSize;
        }

        try
        {
            leader.Refresh();
            return leader.WorkingSet64;
        }
        catch (InvalidOperationException)
        {
            return 0;
        }
    }

    private static long ResidentPages(string id)
    {
        try
        {
            return long.Parse(File.ReadAllText($"/proc/{id}/statm").Split(' ')[1]) + Directory.EnumerateDirectories($"/proc/{id}/task").SelectMany(Children).Sum(ResidentPages);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            return 0;
        }
    }

    private static string[] Children(string thread)
    {
        try
        {
            return File.ReadAllText($"{thread}/children").Split(' ', StringSplitOptions.RemoveEmptyEntries);
        }
        catch (IOException)
        {
            return [];
        }
    }

    [DllImport("libc")]
    private static extern int setsid();

    [DllImport("libc")]
    private static extern int kill(int id, int signal);

    [DllImport("libc")]
    private static extern int fcntl(int descriptor, int command, int argument);
}
