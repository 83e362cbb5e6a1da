namespace PluginSpectra.Harness.Scoring;

/// <summary>One method over many cases. <paramref name="Answers"/> are the cases in which it has a rank.</summary>
internal sealed record Contender(int Method, Estimate MeanL1, IReadOnlyList<(int Case, Standing Standing)> Answers)
{
    public int Rank { get; init; }

    /// <summary>A bound on how much of the mean is mere noise.</summary>
    public double Bias { get; init; }
}

/// <summary>The methods by their mean l1 from the first benchmark, over the cases where that has a result.</summary>
internal sealed record Leaderboard(int Cases, IReadOnlyList<Contender> Contenders)
{
    /// <summary>
    /// The l1 of ρ = 0. A case without an answer counts as that, and no answer as more, so declining never pays.
    /// </summary>
    public const double NoAnswer = 1;

    public IEnumerable<Contender> Winners => Contenders.Where(contender => contender.Rank == 1);

    public static Leaderboard Of(IEnumerable<Assessment> assessments)
    {
        Assessment[] scored = [.. assessments.Where(assessment => assessment.Main.Own is not null)];
        var entries = from assessment in scored
                      from standing in assessment.Main.Standings
                      where !standing.IsBenchmark
                      group (assessment.Case, Standing: standing) by standing.Method;
        var contenders = entries.Select(entry =>
            Average(entry.Key, [.. entry.Where(answer => answer.Standing.Rank is not null)], scored.Length));
        var ranked = Tiers.Rank(
            contenders.OrderBy(contender => contender.MeanL1.Value),
            (better, worse) => better.MeanL1.IsClearlyBelow(worse.MeanL1, worse.Bias));
        return new(scored.Length, [.. ranked.Select(tier => tier.Item with { Rank = tier.Rank })]);
    }

    private static Contender Average(int method, (int Case, Standing Standing)[] answers, int cases)
    {
        Estimate[] counted = [.. answers.Select(answer => answer.Standing.L1).Where(l1 => l1.Value < NoAnswer)];
        var others = Enumerable.Repeat(new Estimate(NoAnswer, null), cases - counted.Length);
        double bias = answers.Sum(answer => answer.Standing.Card!.L1Bias) / cases;
        return new(method, Estimate.Mean([.. counted, .. others]), answers) { Bias = bias };
    }
}
