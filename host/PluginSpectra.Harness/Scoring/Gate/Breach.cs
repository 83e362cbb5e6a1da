using PluginSpectra.Harness.Jobs;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Scoring.Gate;

/// <summary>A score that fails the gate.</summary>
/// <param name="Row">Whose score it is.</param>
/// <param name="Score">Which score.</param>
/// <param name="Reference">Its limit, or its value in the baseline.</param>
/// <param name="Now">Null where it has no value that counts.</param>
/// <param name="Instead">What stands in the place of such a value.</param>
/// <param name="Allowed">By how much it might have passed the reference.</param>
internal sealed record Breach(
    Row Row, Score Score, double Reference, double? Now, string Instead = "", double? Allowed = null)
{
    /// <summary>A word or two on why a method has no score that counts.</summary>
    public static string Lack(Standing standing) => standing switch
    {
        { Status: JobStatus.Pending } => "not run",
        { Card: null } => Names.Normalize($"{standing.Status}"),
        { Card.Coverage: < Ranking.LeastCoverage and var share } => $"covers {Math.Floor(100 * share)}%",
        _ => "absent",
    };
}
