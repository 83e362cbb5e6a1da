using PluginSpectra.Harness.Correlators;

namespace PluginSpectra.Harness.Scoring.Findings;

/// <summary>
/// A correlator that is too short or too coarse. It is named first, as the cause of negative values, missing points
/// and a broken sum rule.
/// </summary>
internal sealed class InadequateSeries : IAnalyser
{
    /// <summary>Null for any other warning.</summary>
    public static string? KindOf(string warning) => warning.Split(':')[0] switch
    {
        SeriesInspection.NotDecayed => "not decayed",
        SeriesInspection.TooCoarse => "coarse sampling",
        _ => null,
    };

    public IEnumerable<Finding> Examine(CaseResults results, Assessment assessment) =>
        from method in results.Methods
        from warning in results.Spectrum(method)?.Warnings ?? []
        let kind = KindOf(warning)
        where kind is not null
        select new Finding(method, kind, warning);
}
