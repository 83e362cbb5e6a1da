using System.Diagnostics;

namespace PluginSpectra.Harness.Workers;

/// <summary>Holds a worker and its children to a limit on their resident memory. Only Linux counts children.</summary>
internal sealed class MemoryWatch(Process worker, long limitBytes)
{
    private const int Kilobyte = 1024;

    /// <summary>The pause after an exact count, in units of the time that it took.</summary>
    private const int PauseFactor = 10;

    private long nextExactCount;

    public bool IsExceeded()
    {
        if (!OperatingSystem.IsLinux())
        {
            return WorkingSet() > limitBytes;
        }

        // The resident set sizes are cheap to read, but count a shared page once in every process.
        long start = Environment.TickCount64;
        if (start < nextExactCount || Total(ResidentSet) <= limitBytes)
        {
            return false;
        }

        // Twice, since a process that forks or ends during a count distorts the shares.
        bool exceeded = Total(ProportionalSet) > limitBytes && Total(ProportionalSet) > limitBytes;
        nextExactCount = Environment.TickCount64 + PauseFactor * (Environment.TickCount64 - start);
        return exceeded;
    }

    private static long ResidentSet(string id) => KernelFiles.Number($"/proc/{id}/status", "VmRSS:") * Kilobyte ?? 0;

    /// <summary>The proportional set size divides each page among the processes that share it.</summary>
    private static long ProportionalSet(string id) =>
        KernelFiles.Number($"/proc/{id}/smaps_rollup", "Pss:") * Kilobyte ?? ResidentSet(id);

    private static IEnumerable<string> WithDescendants(string id) => KernelFiles.Folders($"/proc/{id}/task")
        .SelectMany(thread => KernelFiles.Text($"{thread}/children").Split(' ', StringSplitOptions.RemoveEmptyEntries))
        .SelectMany(WithDescendants)
        .Prepend(id);

    private long Total(Func<string, long> size) => WithDescendants($"{worker.Id}").Sum(size);

    private long WorkingSet()
    {
        try
        {
            worker.Refresh();
            return worker.WorkingSet64;
        }
        catch (InvalidOperationException)
        {
            return 0;
        }
    }
}
