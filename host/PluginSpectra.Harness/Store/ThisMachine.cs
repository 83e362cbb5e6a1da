using System.Runtime.InteropServices;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Store;

/// <summary>What results record of where they were computed.</summary>
internal static class ThisMachine
{
    private const string CpuInfo = "/proc/cpuinfo";

    public static string Description { get; } = string.Join(
        ", ",
        Processor() ?? $"{RuntimeInformation.ProcessArchitecture}",
        Numbers.Count(Environment.ProcessorCount, "core"),
        RuntimeInformation.OSDescription,
        RuntimeInformation.FrameworkDescription);

    private static string? Processor()
    {
        var lines = File.Exists(CpuInfo) ? File.ReadLines(CpuInfo) : [];
        string? model = lines.FirstOrDefault(line => line.StartsWith("model name", StringComparison.Ordinal));
        return model?.Split(':', 2)[^1].Trim();
    }
}
