namespace PluginSpectra.Harness.Scoring.Scans;

/// <summary>What a scan shows in one case without any benchmark. The rankings have its scores.</summary>
internal sealed record ScanResult(Scan Scan, Measured[] Sensitivities, Convergence[] Convergences)
{
    public static ScanResult Of(Scan scan, CaseResults results) => new(
        scan,
        scan.HasInterior ? Sensitivity.Of(scan, results) : [],
        [.. scan.Slices().Select(slice => Convergence.Of(slice, results)).OfType<Convergence>()]);
}
