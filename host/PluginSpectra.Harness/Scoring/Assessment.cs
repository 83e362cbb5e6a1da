using PluginSpectra.Harness.Scoring.Findings;
using PluginSpectra.Harness.Scoring.Regulators;
using PluginSpectra.Harness.Scoring.Scans;

namespace PluginSpectra.Harness.Scoring;

/// <summary>The l1 of yardstick <paramref name="From"/>, scored against the later <paramref name="To"/>.</summary>
internal sealed record BenchmarkDistance(int From, int To, Estimate L1);

/// <summary>All that is concluded about one case, without its spectra.</summary>
/// <param name="Case">Its index in the study.</param>
/// <param name="Rankings">One for each benchmark.</param>
/// <param name="Audit">The first ranking's methods by the audit, or null where that does not cover the case.</param>
/// <param name="Distances">Between the yardsticks.</param>
/// <param name="Dependence">For each family of regulators, and each yardstick.</param>
/// <param name="Findings">The reasons for doubt.</param>
internal sealed record Assessment(
    int Case,
    IReadOnlyList<Ranking> Rankings,
    Ranking? Audit,
    IReadOnlyList<BenchmarkDistance> Distances,
    IReadOnlyList<RegulatorDependence> Dependence,
    IReadOnlyList<Finding> Findings)
{
    public IReadOnlyList<ScanResult> Scans { get; init; } = [];

    /// <summary>The ranking by the first benchmark, which decides who is called the best.</summary>
    public Ranking Main => Rankings[0];

    /// <summary>One ranking for each yardstick.</summary>
    public IEnumerable<Ranking> Opinions =>
        Rankings.Append(Audit).OfType<Ranking>().DistinctBy(ranking => ranking.Benchmark);

    /// <summary>Null where that yardstick has no spectrum.</summary>
    public Ranking? By(int yardstick) =>
        Opinions.FirstOrDefault(ranking => ranking.Benchmark == yardstick && ranking.Own is not null);

    public Estimate? Distance(int from, int to) =>
        Distances.FirstOrDefault(distance => (distance.From, distance.To) == (from, to))?.L1;

    public IEnumerable<Finding> FindingsOn(int method) => Findings.Where(finding => finding.Method == method);

    public bool HasFinding(int method) => FindingsOn(method).Any();
}
