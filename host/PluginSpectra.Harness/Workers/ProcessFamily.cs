using System.Diagnostics;
using System.Runtime.InteropServices;

namespace PluginSpectra.Harness.Workers;

/// <summary>A worker and all that it starts. On Unix they form one process group, which outlives the worker.</summary>
internal static class ProcessFamily
{
    private const int Sigkill = 9;
    private const uint HandleFlagInherit = 1;

    /// <summary>FIOCLEX, the ioctl that sets close-on-exec.</summary>
    private static readonly nuint CloseOnExec = OperatingSystem.IsLinux() ? 0x5451u : 0x20006601u;

    /// <summary>Leaves the terminal's process group, so that Ctrl-C reaches only the host.</summary>
    public static void StartSession()
    {
        if (!OperatingSystem.IsWindows())
        {
            _ = setsid();
        }
    }

    /// <summary>A child that inherited a pipe would hold it open after the worker's death.</summary>
    public static void KeepFromChildren(SafeHandle pipe)
    {
        if (OperatingSystem.IsWindows())
        {
            _ = SetHandleInformation(pipe, HandleFlagInherit, 0);
        }
        else
        {
            _ = ioctl((int)pipe.DangerousGetHandle(), CloseOnExec);
        }
    }

    public static void Kill(Process leader)
    {
        if (!OperatingSystem.IsWindows())
        {
            _ = kill(-leader.Id, Sigkill);
        }

        leader.Kill(entireProcessTree: OperatingSystem.IsWindows() && leader.Id != Environment.ProcessId);
    }

    [DllImport("libc")]
    private static extern int setsid();

    [DllImport("libc")]
    private static extern int kill(int id, int signal);

    // Only the fixed arguments. Apple Silicon passes variadic ones on the stack, which P/Invoke cannot do.
    [DllImport("libc")]
    private static extern int ioctl(int descriptor, nuint request);

    [DllImport("kernel32")]
    private static extern int SetHandleInformation(SafeHandle handle, uint mask, uint flags);
}
