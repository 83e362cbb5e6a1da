using PluginSpectra.Harness.Reporting.Documents;
using PluginSpectra.Harness.Reporting.Figures;
using PluginSpectra.Harness.Reporting.Tables;
using PluginSpectra.Harness.Scoring;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Reporting.Conclusions;

/// <summary>Which method is best by the first benchmark, and whether it has a finding.</summary>
internal sealed class BestMethod : IConclusion
{
    /// <summary>Null unless every winner has a finding, and there are other methods.</summary>
    public static string? WithoutFinding(Labels labels, Assessment assessment)
    {
        Ranking main = assessment.Main;
        if (main.Ranked.Count() < 2 || !main.Winners.All(winner => assessment.HasFinding(winner.Method)))
        {
            return null;
        }

        Standing[] sound = [.. main.BestOf(standing => !assessment.HasFinding(standing.Method))];
        string verb = sound.Length > 1 ? "are" : "is";
        return sound.Length == 0
            ? "Every ranked method has a finding."
            : $"The best without a finding {verb} {labels.Methods(sound)}, at {Phrases.Distances(sound)}.";
    }

    public Conclusion? Draw(Report report)
    {
        // A suite's answer is over all its cases, and its map marks each winner's findings.
        if (report.Study.Leaderboard is not null && report.Assessments.Any(one => one.Main.Ranked.Any()))
        {
            return null;
        }

        Assessment[] ranked = [.. report.Assessments.Where(assessment => assessment.Main.Ranked.Any())];
        return new([.. Sentences(report, ranked)], [.. Caveats(report, ranked)]) { Figure = () => Figure(report) };
    }

    public static Figure? Figure(Report report)
    {
        Figure? overview = report.Cases.Count switch
        {
            1 => null,
            _ when report.RanksOneMethod && CaseSweepFigures.Maps(report).FirstOrDefault() is { } map => map,
            <= Report.FewCases => ErrorFigures.ByCase(report),
            _ => WinnerMap.All(report).FirstOrDefault() ?? ErrorFigures.AgainstTime(report),
        };
        return overview ?? report.Cases.Select(entry => entry.Spectra).FirstOrDefault(figure => figure is not null);
    }

    private static IEnumerable<string> Sentences(Report report, Assessment[] ranked)
    {
        if (ranked.Length == 0)
        {
            bool any = report.Assessments.Any(assessment => assessment.Main.Standings.Any(one => !one.IsBenchmark));
            return [any ? "No method has a rank." : "This study has no method besides its benchmark."];
        }

        if (ranked.Length <= Phrases.CasesSpelledOut || report.Study.HasUnlikeGrids())
        {
            return ranked.Select(assessment => InOneCase(report, assessment));
        }

        return [report.RanksOneMethod ? OneMethod(report, ranked) : Wins(report, ranked)];
    }

    private static string InOneCase(Report report, Assessment assessment)
    {
        Standing[] winners = [.. assessment.Main.Winners];
        string names = report.Labels.Methods(winners);
        string distance = $"{Phrases.Distances(winners)} in l1 from {report.Labels.Method(report.Benchmark)}";
        Standing? next = assessment.Main.Ranked.Skip(winners.Length).FirstOrDefault();
        string clause = (winners.Length, next) switch
        {
            (1, null) => $"the spectrum of {names} lies {distance}.",
            (1, _) => $"the best method is {names}, at {distance}.",
            _ => $"the best are {names}, tied at {distance}.",
        };
        string sentence = Phrases.At(report, assessment.Case, clause);
        return next is null || report.Cases.Count > 1
            ? sentence
            : $"{sentence} Next is {report.Labels.Method(next.Method)}, at {ScoreCells.Text(next.L1)}.";
    }

    private static string OneMethod(Report report, Assessment[] ranked)
    {
        Assessment[] order = [.. ranked.OrderBy(assessment => assessment.Main.Ranked.Single().L1.Value)];
        Standing[] standings = Array.ConvertAll(order, assessment => assessment.Main.Ranked.Single());
        Labels labels = report.Labels;
        string range = $"Over {ranked.Length:N0} cases, {labels.Method(standings[0].Method)} lies "
            + $"{Phrases.Distances(standings)} in l1 from {labels.Method(report.Benchmark)}.";
        return standings[^2].L1.IsClearlyBelow(standings[^1].L1)
            ? $"{range} It is furthest at {labels.Case(order[^1].Case)}."
            : range;
    }

    private static string Wins(Report report, Assessment[] ranked)
    {
        Standing[] winners = [.. ranked.SelectMany(assessment => assessment.Main.Winners)];
        var wins = winners.CountBy(winner => winner.Method).OrderByDescending(method => method.Value).ToList();
        string best = winners.Length > ranked.Length ? "best or tied for best" : "best";
        var counts = wins.Select((method, i) => i == 0
            ? $"{report.Labels.Method(method.Key)} is {best} in {method.Value:N0} of {ranked.Length:N0} cases"
            : $"{report.Labels.Method(method.Key)} in {method.Value:N0}");
        return $"By {report.Labels.Method(report.Benchmark)}, {Prose.List(counts, most: 4)}. "
            + $"The best lies {Phrases.Distances(ranked.Select(one => one.Main.Winners.First()))} from it in l1.";
    }

    private static IEnumerable<string> Caveats(Report report, Assessment[] ranked)
    {
        Standing[] Doubtful(Assessment assessment) =>
            [.. assessment.Main.Winners.Where(winner => assessment.HasFinding(winner.Method))];

        Labels labels = report.Labels;
        Assessment[] marked = Array.FindAll(ranked, assessment => Doubtful(assessment).Length > 0);
        foreach (Assessment assessment in marked.Take(Phrases.CasesSpelledOut))
        {
            int method = Doubtful(assessment)[0].Method;
            string role = (assessment.Main.Winners.Count(), assessment.Main.Ranked.Count()) switch
            {
                (_, 1) => "the spectrum of",
                (1, _) => "the winner",
                _ => "the joint winner",
            };
            string finding = Phrases.Capital(assessment.FindingsOn(method).First().Text);
            string clause = $"{role} {labels.Method(method)} has a finding. {finding}";
            yield return $"{Phrases.At(report, assessment.Case, clause)} {WithoutFinding(labels, assessment)}".Trim();
        }

        if (marked.Length - Phrases.CasesSpelledOut is > 0 and int more)
        {
            yield return $"A winner has a finding in {Numbers.Count(more, "further case")}.";
        }
    }
}
