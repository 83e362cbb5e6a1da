using PluginSpectra.Harness.Model;
using PluginSpectra.Harness.Reporting.Figures;
using PluginSpectra.Harness.Reporting.Tables;
using PluginSpectra.Harness.Scoring;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Reporting.Conclusions;

/// <summary>Which method to use over a whole suite, which in each range of temperature, and at what cost.</summary>
internal sealed class SuiteWinner : IConclusion
{
    // In units of the main frequency Ω. The first excited level holds 2% at Ω/4, and coth is classical to 8% at Ω.
    private static readonly (string Name, double Below)[] Regimes =
    [
        ("At T below a quarter of the main frequency", 0.25),
        ("Between that and the main frequency", 1),
        ("At T above the main frequency", double.PositiveInfinity),
    ];

    public Conclusion? Draw(Report report)
    {
        if (report.Study.Leaderboard is not { } suite)
        {
            return null;
        }

        var board = Leaderboard.Of(report.Assessments);
        if (!board.Winners.Any(winner => winner.Answers.Count > 0))
        {
            return null;
        }

        string[] sentences = [Overall(report, board, suite), ByTemperature(report)];
        return new(sentences, [.. Caveats(report, board)])
        {
            IsTheQuestion = true,
            Figure = () => LeaderboardMap.Of(report, board),
        };
    }

    private static string Overall(Report report, Leaderboard board, string suite)
    {
        Contender[] winners = [.. board.Winners];
        var seconds = winners.Select(LeaderboardTable.Seconds).OfType<double>();
        string cost = Phrases.Range(seconds, value => Numbers.Brief(value, 1));
        return $"Over the {Numbers.Count(board.Cases, "case")} of {suite}, the best is {Names(report, winners)}, "
            + $"at a mean l1 of {Phrases.Distances(winners.Select(winner => winner.MeanL1))} "
            + $"from {report.Labels.Method(report.Benchmark)} and about {cost} s a case.";
    }

    private static string ByTemperature(Report report)
    {
        var byRegime = report.Cases.ToLookup(entry => Regime(entry.Oscillator), entry => entry.Assessment);
        var clauses = from regime in Regimes
                      let winners = Leaderboard.Of(byRegime[regime.Name]).Winners.ToArray()
                      where Array.Exists(winners, winner => winner.Answers.Count > 0)
                      select $"{regime.Name}, it is {Names(report, winners)}.";
        return string.Join(' ', clauses);
    }

    private static string Regime(Oscillator oscillator)
    {
        double ratio = oscillator.Temperature / TypicalScales.MainFrequency(oscillator);
        return Array.Find(Regimes, regime => ratio < regime.Below).Name;
    }

    private static IEnumerable<string> Caveats(Report report, Leaderboard board)
    {
        Contender? sound = board.Contenders.FirstOrDefault(
            contender => contender.Answers.Count > 0 && LeaderboardTable.CasesWithFindings(report, contender) == 0);
        if (sound is not { Rank: 1 })
        {
            yield return sound is null
                ? "Every method has a finding in some case."
                : $"The best without a finding is {Names(report, [sound])}, at {ScoreCells.Text(sound.MeanL1)}.";
        }
    }

    private static string Names(Report report, Contender[] tied)
    {
        string Name(Contender contender) => report.Labels.Method(contender.Method)
            + (LeaderboardTable.CasesWithFindings(report, contender) > 0 ? " (with findings)" : "");

        string[] names = Array.ConvertAll(tied, Name);
        return names.Length == 1 ? names[0] : $"{names[0]}, tied with {Prose.List(names[1..])}";
    }
}
