using PluginSpectra.Harness.Reporting.Documents;
using PluginSpectra.Harness.Scoring.Gate;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Reporting.Tables;

/// <summary>What failed the gate, and by how much, under a line for each case and benchmark.</summary>
internal static class BreachTable
{
    /// <summary>About a screenful.</summary>
    private const int MostRows = 20;

    /// <param name="report">The run that was tested.</param>
    /// <param name="breaches">Of these, the worst are shown.</param>
    /// <param name="reference">The title of the column that they are measured from.</param>
    public static IEnumerable<Block> Of(Report report, IReadOnlyList<Breach> breaches, string reference)
    {
        bool hasAllowance = breaches.Any(breach => breach.Allowed is not null);
        string[] header = ["method", "score", reference, "now", "over by", "allowed"];
        int columns = hasAllowance ? header.Length : header.Length - 1;
        var worst = breaches.OrderByDescending(Excess).Take(MostRows);
        var groups = worst.GroupBy(breach => (breach.Row.Case, breach.Row.Benchmark));
        foreach (var group in groups.OrderBy(group => group.Key))
        {
            var (index, benchmark) = group.Key;
            yield return new Paragraph($"{report.Cases[index].Oscillator}, against {report.Labels.Spec(benchmark)}");
            yield return new Grid(header[..columns], [.. group.Select(breach => Cells(report, breach)[..columns])]);
        }

        if (breaches.Count > MostRows)
        {
            yield return new Paragraph($"These are the worst. There are {breaches.Count - MostRows:N0} more.");
        }
    }

    private static double Excess(Breach breach) => breach.Now - breach.Reference ?? double.PositiveInfinity;

    private static Cell[] Cells(Report report, Breach breach) =>
    [
        report.Labels.Spec(breach.Row.Method),
        breach.Score.Name,
        Numbers.Brief(breach.Reference, 4),
        breach.Now is null ? breach.Instead : Numbers.Brief(breach.Now, 4),
        Numbers.Brief(breach.Now - breach.Reference, 2),
        Numbers.Brief(breach.Allowed, 2),
    ];
}
