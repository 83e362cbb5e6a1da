using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Scoring.Findings;

/// <summary>Two benchmarks that lie further apart than two methods that they rank.</summary>
internal sealed class BenchmarkDisagreement : IAnalyser
{
    public const string Kind = "benchmarks differ";

    public IEnumerable<Finding> Examine(CaseResults results, Assessment assessment)
    {
        var betweenBenchmarks = assessment.Distances.Where(distance => results.Study.Benchmarks.Contains(distance.To));
        foreach (BenchmarkDistance distance in betweenBenchmarks)
        {
            Standing[] one = Order(results, assessment, distance.From);
            Standing[] other = Order(results, assessment, distance.To);
            double apart = distance.L1.Value;
            var blurred = Gaps(one).Concat(Gaps(other)).Where(pair => pair.Gap < apart).OrderBy(pair => pair.Gap);
            if (blurred.ToArray() is not [.., var (better, worse, gap)])
            {
                continue;
            }

            string pair = $"'{results.Label(distance.From)}' and '{results.Label(distance.To)}'";
            string neighbours = $"'{results.Label(better)}' and '{results.Label(worse)}'";
            string verdict = Reversed(one, other)
                ? "They put some methods in opposite order."
                : "Trust the ranking only as far as you trust its benchmark.";
            yield return new(
                null,
                Kind,
                $"The benchmarks {pair} lie {Numbers.Brief(apart)} apart in l1, "
                + $"which exceeds the gap of {Numbers.Brief(gap, 2)} between {neighbours}. {verdict}");
        }
    }

    // The methods that are no benchmark, each job once, by their distance from this one.
    private static Standing[] Order(CaseResults results, Assessment assessment, int benchmark) =>
    [
        .. assessment.Rankings.First(ranking => ranking.Benchmark == benchmark).Ranked
            .Where(standing => !results.Study.Benchmarks.Any(other => results.Same(standing.Method, other)))
            .DistinctBy(standing => results.Stored(standing.Method))
            .OrderBy(standing => standing.L1.Value),
    ];

    private static IEnumerable<(int Better, int Worse, double Gap)> Gaps(Standing[] order) =>
        order.Zip(order.Skip(1), (better, worse) => (better.Method, worse.Method, worse.L1.Value - better.L1.Value));

    private static bool Reversed(Standing[] one, Standing[] other)
    {
        Dictionary<int, int?> there = other.ToDictionary(standing => standing.Method, standing => standing.Rank);
        bool Swapped(Standing a, Standing b) =>
            a.Rank < b.Rank && there.GetValueOrDefault(a.Method) > there.GetValueOrDefault(b.Method);
        return one.Any(a => one.Any(b => Swapped(a, b)));
    }
}
