namespace PluginSpectra.Harness.Scoring.Regulators;

/// <summary>How one family's spectrum depends on the regulator, in one case and against one benchmark.</summary>
internal sealed record RegulatorDependence(
    RegulatorFamily Family,
    Ranking Ranking,
    BandCoverage? Band,
    IReadOnlyList<(int Method, double Scale)> Divergences)
{
    public static RegulatorDependence Of(CaseResults results, RegulatorFamily family, Ranking ranking)
    {
        BandCoverage? coverage = results.Spectrum(ranking.Benchmark) is { } benchmark
            ? Regulators.Band.Of(results, family)?.Against(results.Omega, benchmark)
            : null;
        var divergences = from method in family.Members
                          let scale = results.Outcome(method).DivergedAt
                          where scale is not null
                          select (method, scale.Value);
        return new(family, ranking, coverage, [.. divergences]);
    }
}
