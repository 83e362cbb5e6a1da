using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Scoring.Findings;

/// <summary>Two benchmarks that lie further apart than two methods that they rank.</summary>
internal sealed class BenchmarkDisagreement : IAnalyser
{
    public IEnumerable<Finding> Examine(CaseResults results, Assessment assessment)
    {
        HashSet<int> benchmarks = [.. assessment.Rankings.SelectMany(ranking => ranking.Standings).Where(standing => standing.IsBenchmark).Select(standing => standing.Method)];
        foreach (BenchmarkDistance distance in assessment.Distances)
        {
            Standing[][] orders =
            [
                .. assessment.Rankings.Where(ranking => ranking.Benchmark == distance.From || ranking.Benchmark == distance.To).Select(ranking => ranking.Ranked
                    .Where(standing => !benchmarks.Contains(standing.Method)).DistinctBy(standing => results.Stored(standing.Method)).OrderBy(standing => standing.L1.Value).ToArray()),
            ];
            var gaps = orders.SelectMany(order => order.Zip(order.Skip(1), (better, worse) => (Better: better.Method, Worse: worse.Method, Gap: worse.L1.Value - better.L1.Value)));
            if (gaps.Where(pair => pair.Gap < distance.L1).OrderBy(pair => pair.Gap).ToArray() is [.., var widest])
            {
                Dictionary<int, int?> second = orders[1].ToDictionary(standing => standing.Method, standing => standing.Rank);
                bool reversed = orders[0].Any(one => orders[0].Any(other => one.Rank < other.Rank && second.GetValueOrDefault(one.Method) > second.GetValueOrDefault(other.Method)));
                yield return new(
                    null,
                    $"The benchmarks '{results.Label(distance.From)}' and '{results.Label(distance.To)}' lie {Numbers.Brief(distance.L1)} apart in l1, which exceeds the gap of "
                    + $"{Numbers.Brief(widest.Gap, 2)} between '{results.Label(widest.Better)}' and '{results.Label(widest.Worse)}'. "
                    + (reversed ? "They put some methods in opposite order." : "Trust the ranking only as far as you trust its benchmark."));
            }
        }
    }
}
