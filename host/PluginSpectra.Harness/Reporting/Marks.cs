using PluginSpectra.Harness.Scoring;

namespace PluginSpectra.Harness.Reporting;

/// <summary>How a rank and a finding are marked, the same wherever a method is ranked.</summary>
internal static class Marks
{
    public const string Finding = "!";
    public const string Explanation = $"{Finding} marks a finding.";

    /// <summary>"2=" is a tie for second place.</summary>
    public static string Rank(int rank, int holders) => holders > 1 ? $"{rank}=" : $"{rank}";

    public static string Rank(Ranking ranking, int rank) => Rank(rank, ranking.Ranked.Count(one => one.Rank == rank));

    /// <summary>The kinds of the findings on a method, such as "sum rule, negative values".</summary>
    public static string Kinds(Assessment assessment, int method) =>
        string.Join(", ", assessment.FindingsOn(method).Select(finding => finding.Kind).Distinct());

    /// <summary>What follows the name of a method that has a finding.</summary>
    public static string After(Assessment assessment, int method) => assessment.HasFinding(method) ? $" {Finding}" : "";

    public static string InLegend(Assessment assessment, int method)
    {
        string kinds = assessment.HasFinding(method) ? $" {Finding} {Kinds(assessment, method)}" : "";
        bool ranksSeveral = assessment.Main.Ranked.Count() > 1;
        return ranksSeveral && assessment.Main.Find(method)?.Rank is { } rank
            ? $" (rank {Rank(assessment.Main, rank)}){kinds}"
            : kinds;
    }
}
