using PluginSpectra.Harness.Jobs;
using PluginSpectra.Harness.Scoring;
using PluginSpectra.Harness.Store;
using PluginSpectra.Harness.Studies;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Reporting.Conclusions;

/// <summary>How far the first benchmark lies from the other yardsticks, and whether they pick its winner.</summary>
internal sealed class SecondOpinion : IConclusion
{
    /// <summary>A sentence on who wins by the other yardstick, which must rank one of the methods.</summary>
    public static string OnWinner(Labels labels, Assessment assessment, Ranking other) =>
        $"By {labels.Method(other.Benchmark)}, {Winner(labels, assessment.Main, other)}.";

    public Conclusion Draw(Report report)
    {
        var sentences = report.Study.Yardsticks().Skip(1).SelectMany(other => Sentences(report, other));
        return new([.. sentences], [.. Caveats(report)])
        {
            IsTheQuestion = report.Study.Benchmarks.Length > 1,
            Figure = () => BestMethod.Figure(report),
        };
    }

    private static string Winner(Labels labels, Ranking main, Ranking other)
    {
        Standing[] winners = [.. other.Among(main).Winners];
        string names = labels.Methods(winners);
        string distance = Phrases.Distances(winners);
        return main.Under(other) switch
        {
            null => $"{names} is off by {distance}",
            Verdict.Differs => $"the winner differs: it is {names}, at {distance}",
            Verdict.Narrows when winners.Length == 1 => $"the tie goes to {names}, at {distance}",
            Verdict.Narrows => $"the tie is between {names} instead, at {distance}",
            _ when winners.Length > main.Winners.Count() => $"{names} are tied, at {distance}",
            _ => $"{names} still {(winners.Length > 1 ? "win" : "wins")}, at {distance}",
        };
    }

    private static IEnumerable<string> Sentences(Report report, int other)
    {
        Labels labels = report.Labels;
        Assessment[] judged = [.. report.Assessments.Where(one => one.Distance(report.Benchmark, other) is not null)];
        if (judged.Length == 0)
        {
            yield break;
        }

        string apart = Phrases.Distances(judged.Select(one => one.Distance(report.Benchmark, other)!.Value));
        yield return $"The benchmark {labels.Method(report.Benchmark)} itself lies {apart} in l1 "
            + $"from {labels.Yardstick(other)}.";

        Assessment[] ranked = Array.FindAll(judged, one => one.By(other)!.Among(one.Main).Winners.Any());
        if (ranked is [var only])
        {
            yield return OnWinner(labels, only, only.By(other)!);
        }
        else if (ranked.Length > 1)
        {
            yield return $"By {labels.Method(other)}, {Tally(labels, ranked, other)}.";
        }
    }

    private static string Tally(Labels labels, Assessment[] ranked, int other)
    {
        Standing[] Winners(Assessment one) => [.. one.By(other)!.Among(one.Main).Winners];
        Assessment[] contested = Array.FindAll(ranked, one => one.Main.Under(one.By(other)!) is not null);
        if (contested.Length == 0)
        {
            return $"the method is off by {Phrases.Distances(ranked.SelectMany(Winners))}";
        }

        Assessment[] changed = Array.FindAll(contested, one => one.Main.Under(one.By(other)!) == Verdict.Differs);
        var changes = changed.Select(one => $"{labels.Methods(Winners(one))} at {labels.Case(one.Case)}");
        string cases = Numbers.Count(contested.Length, "case");
        return changed.Length == 0
            ? $"the best approximation is the same, or among those tied, in the {cases} that it ranks"
            : $"the winner differs in {changed.Length:N0} of {cases}: it is {Prose.List(changes, separator: "; ")}";
    }

    private static IEnumerable<string> Caveats(Report report)
    {
        Labels labels = report.Labels;
        if (report.Study.Audit is not { } audit)
        {
            if (report.Study.Methods[report.Benchmark].Plugin.Name == Audit.Audited && report.Study.Benchmarks is [_])
            {
                yield return $"There is no audit, so the error of {labels.Method(report.Benchmark)} itself is unknown.";
            }

            yield break;
        }

        if (report.Cases.Count - audit.Cases.Length is > 0 and int skipped)
        {
            yield return $"The audit takes {audit.Cases.Length} cases, spread evenly, "
                + $"and did not run in the other {skipped:N0}.";
        }

        JobSummary[] absent = [.. report.Record.AuditJobs!.Where(job => job.Status != JobStatus.Ok)];
        if (absent.Length > 0)
        {
            yield return $"The audit by {labels.Method(audit.Method)} has no result "
                + $"at {labels.Cases(absent.Select(job => job.Case))}: {absent[0].Reason}";
        }
    }
}
