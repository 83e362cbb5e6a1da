namespace PluginSpectra.Harness.Scoring;

/// <summary>
/// The methods of one case, best first. A rank is 1 plus the number of methods that are clearly better in l1.
/// <paramref name="Own"/> is the benchmark scored against itself.
/// </summary>
internal sealed record Ranking(int Benchmark, ScoreCard? Own, IReadOnlyList<Standing> Standings)
{
    /// <summary>A spectrum that misses more of the benchmark's weight gets no rank.</summary>
    public const double LeastCoverage = 0.99;

    /// <summary>No solver here claims to be more accurate in l1.</summary>
    private const double Rounding = 1e-6;

    public IEnumerable<Standing> Ranked => Standings.Where(standing => standing.Rank is not null);

    public IEnumerable<Standing> Winners => Standings.Where(standing => standing.Rank == 1);

    public static Ranking Of(CaseResults results, int benchmark)
    {
        Standing Stand(int method) => Standing.Of(results, method, benchmark, results.Card(method, benchmark));
        return new(benchmark, results.Card(benchmark, benchmark), Rank([.. results.Case.Methods.Select(Stand)]));
    }

    public Standing Of(int method) => Standings.First(standing => standing.Method == method);

    // Significantly, after taking from the worse what noise may have added to it.
    private static bool Beats(Standing better, Standing worse)
    {
        double gap = worse.L1.Value - worse.Card!.L1Bias - better.L1.Value;
        double error = double.Hypot(better.L1.Error ?? 0, worse.L1.Error ?? 0);
        return gap > Estimate.Significance * error + Rounding;
    }

    private static List<Standing> Rank(Standing[] standings)
    {
        static bool Eligible(Standing standing) => standing is { IsBenchmark: false, Card.Coverage: >= LeastCoverage };
        Standing[] field = Array.FindAll(standings, Eligible);
        var ranked = field
            .Select(standing => standing with { Rank = 1 + field.Count(other => Beats(other, standing)) })
            .OrderBy(standing => (standing.Rank, standing.L1.Value));
        var unranked = standings.Where(standing => !Eligible(standing)).ToLookup(standing => standing.IsBenchmark);
        return [.. unranked[true], .. ranked, .. unranked[false]];
    }
}
