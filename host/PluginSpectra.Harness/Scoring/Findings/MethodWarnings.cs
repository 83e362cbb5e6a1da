namespace PluginSpectra.Harness.Scoring.Findings;

/// <summary>What the methods say against their own results.</summary>
internal sealed class MethodWarnings : IAnalyser
{
    public IEnumerable<Finding> Examine(CaseResults results, Assessment assessment) =>
        results.Spectra().SelectMany(entry => entry.Spectrum.Warnings.Select(warning => new Finding(entry.Method, warning)));
}
