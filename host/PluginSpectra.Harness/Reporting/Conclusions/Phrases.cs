using PluginSpectra.Harness.Reporting.Tables;
using PluginSpectra.Harness.Scoring;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Reporting.Conclusions;

/// <summary>Pieces of the sentences that conclusions share.</summary>
internal static class Phrases
{
    /// <summary>Up to so many cases get a sentence each.</summary>
    public const int CasesSpelledOut = 2;

    /// <summary>One distance with its uncertainty, or the range of several.</summary>
    public static string Distances(IEnumerable<Estimate> distances)
    {
        Estimate[] sorted = [.. distances.OrderBy(distance => distance.Value)];
        return sorted.Length == 1 ? ScoreCells.Text(sorted[0]) : Range(sorted.Select(one => one.Value), Brief);
    }

    public static string Distances(IEnumerable<Standing> standings) => Distances(standings.Select(one => one.L1));

    public static string Range(IEnumerable<double> values, Func<double, string> write)
    {
        double[] sorted = [.. values.Order()];
        return string.Join(" to ", new[] { write(sorted[0]), write(sorted[^1]) }.Distinct());
    }

    /// <summary>A sentence about one case, which starts with the case if the study has others.</summary>
    public static string At(Report report, int index, string clause) =>
        report.Cases.Count == 1 ? Capital(clause) : $"At {report.Labels.Case(index)}, {clause}";

    /// <summary>A Greek letter is a symbol, and stays as it is.</summary>
    public static string Capital(string clause) =>
        clause is [>= 'a' and <= 'z', ..] ? char.ToUpperInvariant(clause[0]) + clause[1..] : clause;

    private static string Brief(double value) => Numbers.Brief(value, 2);
}
