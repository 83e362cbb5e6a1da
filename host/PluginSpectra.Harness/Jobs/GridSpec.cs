using System.Runtime.InteropServices;
using System.Security.Cryptography;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Jobs;

/// <summary>A <see cref="FrequencyGrid"/> as it is stored: a step and a count, or the frequencies.</summary>
internal sealed record GridSpec(int Count, double? Step = null, double[]? Frequencies = null)
{
    public static GridSpec Of(double[] frequencies) => new(frequencies.Length, Frequencies: frequencies);

    public FrequencyGrid Create() =>
        Step is { } step ? FrequencyGrid.Uniform(step, Count) : new(Frequencies ?? []);

    public double Max() => Step * Count ?? Frequencies![^1];

    /// <summary>Stored keys depend on this text.</summary>
    public string Identity() => Step is { } step
        ? $"{Count}x{Numbers.Exact(step)}"
        : Convert.ToHexStringLower(SHA256.HashData(MemoryMarshal.AsBytes(Frequencies.AsSpan())));

    public override string ToString() =>
        $"{Count:N0} frequencies from {Numbers.Brief(Step ?? Frequencies![0], 6)} to {Numbers.Brief(Max(), 6)}";
}
