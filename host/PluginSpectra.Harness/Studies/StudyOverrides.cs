namespace PluginSpectra.Harness.Studies;

/// <summary>What the command line sets. It wins over a study file.</summary>
internal sealed record StudyOverrides(
    CaseSweep Cases, GridChoice Grid, long? Seed, IReadOnlyList<string> Benchmarks, string? Audit = null)
{
    public static StudyOverrides None { get; } = new(CaseSweep.Default, new(), null, []);
}
