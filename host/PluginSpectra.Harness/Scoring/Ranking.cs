using PluginSpectra.Harness.Jobs;

namespace PluginSpectra.Harness.Scoring;

/// <summary>One method against one benchmark. Only <see cref="JobStatus.Ok"/> has a card. Tied methods share a rank.</summary>
internal sealed record Standing(int Method, JobStatus Status, string? Reason, double Seconds, ScoreCard? Card, bool IsBenchmark, int? Rank = null)
{
    public Estimate L1 => Card![Score.L1]!.Value;
}

/// <summary>The methods of one case, best first. A rank is 1 plus the number of methods that are clearly better in l1. <paramref name="Own"/> is the benchmark scored against itself.</summary>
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
        SpectrumData? reference = results.Spectrum(benchmark);
        ScoreCard? Card(SpectrumData? spectrum) => spectrum is null || reference is null ? null : ScoreCard.Of(results.Omega, spectrum, reference, results.Case.Oscillator.Gamma);
        ScoreCard? own = Card(reference);
        Standing Stand(int method)
        {
            Outcome outcome = results.Outcome(method), yardstick = results.Outcome(benchmark);
            bool isBenchmark = results.Study.Methods[method].Identity() == results.Study.Methods[benchmark].Identity();
            ScoreCard? card = isBenchmark ? own : Card(outcome.Spectrum);
            var standing = new Standing(method, outcome.Status, outcome.Reason, outcome.Seconds, null, isBenchmark);
            return outcome.Status != JobStatus.Ok ? standing
                : card?[Score.L1] is not null ? standing with { Card = card }
                : standing with
                {
                    Status = yardstick.Status == JobStatus.Pending ? JobStatus.Pending : JobStatus.Declined,
                    Reason = $"it has a spectrum but no score, since the benchmark '{results.Label(benchmark)}' "
                        + (reference is null ? $"has none: {yardstick.Reason}" : "gives no finite distance to it on this grid."),
                };
        }

        return new(benchmark, own, Rank([.. results.Case.Methods.Select(Stand)]));
    }

    public Standing Of(int method) => Standings.First(standing => standing.Method == method);

    // By more than two standard errors, after taking from the worse what noise may have added to it.
    private static bool Beats(Standing better, Standing worse) =>
        worse.L1.Value - worse.Card!.L1Bias - better.L1.Value > 2 * double.Hypot(better.L1.Error ?? 0, worse.L1.Error ?? 0) + Rounding;

    private static List<Standing> Rank(Standing[] standings)
    {
        static bool Eligible(Standing standing) => standing is { IsBenchmark: false, Card.Coverage: >= LeastCoverage };
        Standing[] field = Array.FindAll(standings, Eligible);
        var ranked = field.Select(standing => standing with { Rank = 1 + field.Count(other => Beats(other, standing)) }).OrderBy(standing => (standing.Rank, standing.L1.Value));
        return [.. standings.Where(standing => standing.IsBenchmark), .. ranked, .. standings.Where(standing => !standing.IsBenchmark && !Eligible(standing))];
    }
}
