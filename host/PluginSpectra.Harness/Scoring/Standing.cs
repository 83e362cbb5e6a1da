using PluginSpectra.Harness.Jobs;

namespace PluginSpectra.Harness.Scoring;

/// <summary>
/// One method against one benchmark. Only <see cref="JobStatus.Ok"/> has a card. Tied methods share a rank.
/// <paramref name="Seconds"/> is null where the cost is unknown.
/// </summary>
internal sealed record Standing(
    int Method, JobStatus Status, string? Reason, double? Seconds, ScoreCard? Card, bool IsBenchmark, int? Rank = null)
{
    public Estimate L1 => Card![Score.L1]!.Value;

    public static Standing Of(CaseResults results, int method, int benchmark, ScoreCard? card)
    {
        Outcome outcome = results.Outcome(method);
        var standing = new Standing(
            method, outcome.Status, outcome.Reason, results.Seconds(method), null, results.Same(method, benchmark));
        if (outcome.Status != JobStatus.Ok)
        {
            return standing;
        }

        if (card?[Score.L1] is not null)
        {
            return standing with { Card = card };
        }

        Outcome yardstick = results.Outcome(benchmark);
        string cause = yardstick.Spectrum is null
            ? $"has none: {yardstick.Reason}"
            : "gives no finite distance to it on this grid.";
        return standing with
        {
            Status = yardstick.Status == JobStatus.Pending ? JobStatus.Pending : JobStatus.Declined,
            Reason = $"it has a spectrum but no score, since the benchmark '{results.Label(benchmark)}' {cause}",
        };
    }
}
