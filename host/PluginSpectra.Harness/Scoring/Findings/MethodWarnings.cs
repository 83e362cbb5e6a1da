namespace PluginSpectra.Harness.Scoring.Findings;

/// <summary>What the methods say against their own results.</summary>
internal sealed class MethodWarnings : IAnalyser
{
    public IEnumerable<Finding> Examine(CaseResults results, Assessment assessment) =>
        from entry in results.Spectra()
        from warning in entry.Spectrum.Warnings
        select new Finding(entry.Method, "own warning", warning);
}
