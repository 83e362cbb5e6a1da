using PluginSpectra.Harness.Scoring.Findings;
using PluginSpectra.Harness.Scoring.Regulators;
using PluginSpectra.Harness.Scoring.Scans;

namespace PluginSpectra.Harness.Scoring;

/// <summary>Ranks a case by each yardstick, and has every analyser look at it.</summary>
internal sealed class Assessor(IEnumerable<IAnalyser> analysers)
{
    public Assessment Assess(CaseResults results)
    {
        Ranking[] rankings = [.. results.Study.Benchmarks.Select(benchmark => Ranking.Of(results, benchmark))];
        Ranking? audit = results.Audit is { } auditor
            ? Ranking.Of(results, auditor, results.Methods).Among(rankings[0])
            : null;
        var assessment = new Assessment(results.Index, rankings, audit, [.. Distances(results)], [], []);

        var dependence = from family in RegulatorFamily.In(results.Study, results.Case)
                         from ranking in assessment.Opinions
                         select RegulatorDependence.Of(results, family, ranking);
        var scans = Scan.In(results.Study, results.Case).Select(scan => ScanResult.Of(scan, results));
        assessment = assessment with { Dependence = [.. dependence], Scans = [.. scans] };

        var findings = analysers.SelectMany(analyser => analyser.Examine(results, assessment));
        return assessment with { Findings = [.. findings.Distinct()] };
    }

    private static IEnumerable<BenchmarkDistance> Distances(CaseResults results) =>
        from earlier in results.Yardsticks.Index()
        from later in results.Yardsticks.Skip(earlier.Index + 1)
        let l1 = results.Card(earlier.Item, later)?[Score.L1]
        where l1 is not null
        select new BenchmarkDistance(earlier.Item, later, l1.Value);
}
