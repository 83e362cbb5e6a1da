namespace PluginSpectra.Harness.Scoring.Findings;

/// <summary>What the methods say against their own results.</summary>
internal sealed class MethodWarnings : IAnalyser
{
    public IEnumerable<Finding> Examine(CaseResults results, Assessment assessment) =>
        from method in results.Methods.Union(results.Yardsticks)
        from warning in results.Spectrum(method)?.Warnings ?? []
        where InadequateSeries.KindOf(warning) is null || !results.Methods.Contains(method)
        select results.Methods.Contains(method)
            ? new Finding(method, "own warning", warning)
            : new Finding(null, "audit's warning", $"The audit by '{results.Label(method)}' warns: {warning}");
}
