using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Workers;

/// <summary>The cores that all jobs share, and what one job may use.</summary>
internal sealed record WorkerLimits(int Cores, TimeSpan Time, long Megabytes)
{
    public static WorkerLimits Default { get; } = new(
        Environment.ProcessorCount,
        TimeSpan.FromSeconds(600),
        Math.Min(4096, GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / TextFile.Megabyte * 3 / 4));
}
