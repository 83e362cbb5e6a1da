namespace PluginSpectra.Harness.Scoring;

/// <summary>How the winners of one ranking fare under another benchmark.</summary>
internal enum Verdict
{
    /// <summary>Every winner wins there too.</summary>
    Holds,

    /// <summary>Some of the tied winners do.</summary>
    Narrows,

    /// <summary>None does.</summary>
    Differs,
}

/// <summary>The methods of one case, best first. <paramref name="Own"/> is the benchmark against itself.</summary>
internal sealed record Ranking(int Benchmark, ScoreCard? Own, IReadOnlyList<Standing> Standings)
{
    /// <summary>A spectrum that misses more of the benchmark's weight gets no rank.</summary>
    public const double LeastCoverage = 0.99;

    public IEnumerable<Standing> Ranked => Standings.Where(standing => standing.Rank is not null);

    public IEnumerable<Standing> Winners => Standings.Where(standing => standing.Rank == 1);

    public static Ranking Of(CaseResults results, int benchmark) => Of(results, benchmark, results.Case.Methods);

    public static Ranking Of(CaseResults results, int benchmark, IEnumerable<int> methods)
    {
        Standing Stand(int method) => Standing.Of(results, method, benchmark, results.Card(method, benchmark));
        Standing[] standings = [.. methods.Select(Stand)];
        return new(benchmark, results.Card(benchmark, benchmark), Rank(standings, standing => !standing.IsBenchmark));
    }

    public Standing Of(int method) => Standings.First(standing => standing.Method == method);

    public Standing? Find(int method) => Standings.FirstOrDefault(standing => standing.Method == method);

    /// <summary>This ranking, of just those methods that the other ranks.</summary>
    public Ranking Among(Ranking other)
    {
        HashSet<int> field = [.. other.Ranked.Select(standing => standing.Method)];
        return this with { Standings = Rank(Standings, standing => field.Contains(standing.Method)) };
    }

    /// <summary>The best of those that pass a test, ranked among themselves.</summary>
    public IEnumerable<Standing> BestOf(Func<Standing, bool> passes) =>
        Rank([.. Ranked], passes).Where(standing => standing.Rank == 1);

    /// <summary>Null where either has no winner, or there is only one method.</summary>
    public Verdict? Under(Ranking other)
    {
        HashSet<int> there = [.. other.Among(this).Winners.Select(winner => winner.Method)];
        if (there.Count == 0 || Ranked.Count() < 2)
        {
            return null;
        }

        int staying = Winners.Count(winner => there.Contains(winner.Method));
        if (staying == 0)
        {
            return Verdict.Differs;
        }

        return staying == Winners.Count() ? Verdict.Holds : Verdict.Narrows;
    }

    private static bool Beats(Standing better, Standing worse) =>
        better.L1.IsClearlyBelow(worse.L1, worse.Card!.L1Bias);

    private static List<Standing> Rank(IReadOnlyList<Standing> standings, Func<Standing, bool> competes)
    {
        var eligible = standings.ToLookup(standing => competes(standing) && standing.Card?.Coverage >= LeastCoverage);
        var ranked = Tiers.Rank(eligible[true].OrderBy(standing => standing.L1.Value), Beats)
            .Select(tier => tier.Item with { Rank = tier.Rank });
        var others = eligible[false].Select(standing => standing with { Rank = null })
            .ToLookup(standing => standing.IsBenchmark);
        return [.. others[true], .. ranked, .. others[false]];
    }
}
