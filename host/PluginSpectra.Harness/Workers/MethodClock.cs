using System.Diagnostics;
using System.Runtime;

namespace PluginSpectra.Harness.Workers;

/// <summary>Wall time, less the time that .NET spends on compiling meanwhile.</summary>
internal sealed class MethodClock
{
    private readonly long methodsBefore = JitInfo.GetCompiledMethodCount();
    private readonly TimeSpan allThreadsBefore = JitInfo.GetCompilationTime();
    private readonly TimeSpan thisThreadBefore = JitInfo.GetCompilationTime(currentThread: true);
    private readonly long started = Stopwatch.GetTimestamp();

    public bool HasCompiled => JitInfo.GetCompiledMethodCount() > methodsBefore;

    public double Seconds()
    {
        TimeSpan wall = Stopwatch.GetElapsedTime(started);
        TimeSpan allThreads = JitInfo.GetCompilationTime() - allThreadsBefore;
        TimeSpan thisThread = JitInfo.GetCompilationTime(currentThread: true) - thisThreadBefore;

        // Threads that compile side by side can add up to more than the wall time.
        TimeSpan compiling = allThreads < wall ? allThreads : thisThread;
        return Math.Max(0, (wall - compiling).TotalSeconds);
    }
}
