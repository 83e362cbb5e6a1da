using PluginSpectra.Harness.Scoring.Findings;
using PluginSpectra.Harness.Scoring.Regulators;

namespace PluginSpectra.Harness.Scoring;

/// <summary>The l1 of benchmark <paramref name="From"/>, scored against benchmark <paramref name="To"/>.</summary>
internal sealed record BenchmarkDistance(int From, int To, double L1);

/// <summary>All that is concluded about one case, without its spectra.</summary>
internal sealed record Assessment(
    int Case,
    IReadOnlyList<Ranking> Rankings,
    IReadOnlyList<BenchmarkDistance> Distances,
    IReadOnlyList<RegulatorDependence> Dependence,
    IReadOnlyList<Finding> Findings);

internal sealed class Assessor(IEnumerable<IAnalyser> analysers)
{
    public Assessment Assess(CaseResults results)
    {
        int[] benchmarks = results.Study.Benchmarks;
        Ranking[] rankings = [.. benchmarks.Select(benchmark => Ranking.Of(results, benchmark))];
        var distances = from i in Enumerable.Range(0, benchmarks.Length)
                        from later in benchmarks[(i + 1)..]
                        let l1 = results.Compare(benchmarks[i], later)?.L1()
                        where l1 is not null
                        select new BenchmarkDistance(benchmarks[i], later, l1.Value);
        var dependence = from family in RegulatorFamily.In(results.Study, results.Case)
                         from ranking in rankings
                         select RegulatorDependence.Of(results, family, ranking);
        var assessment = new Assessment(results.Index, rankings, [.. distances], [.. dependence], []);
        var findings = analysers.SelectMany(analyser => analyser.Examine(results, assessment));
        return assessment with { Findings = [.. findings.Distinct()] };
    }
}
