using PluginSpectra.Harness.Jobs;
using PluginSpectra.Harness.Scoring.Findings;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Reporting.Conclusions;

/// <summary>What is missing from the rankings, and what casts doubt on a whole case.</summary>
internal sealed class Completeness : IConclusion
{
    public Conclusion Draw(Report report) => new([], [.. OnJobs(report), .. OnCases(report)]);

    private static IEnumerable<string> OnJobs(Report report)
    {
        if (report.Count(JobStatus.Pending) is > 0 and int pending)
        {
            yield return $"This report is incomplete, and its rankings may change: {Numbers.Count(pending, "job")} "
                + $"of {report.Jobs().Count():N0} did not run.";
        }

        var absent = Notice.Jobs(report, JobStatus.Failed, JobStatus.Declined)
            .ToLookup(notice => notice.Method == report.Benchmark);
        if (absent[true].ToArray() is [var first, ..] unranked)
        {
            yield return $"Nothing is ranked at {report.Labels.Cases(unranked.Select(notice => notice.Case))}, since "
                + $"the benchmark {report.Labels.Method(report.Benchmark)} has no spectrum: {first.Text}";
        }

        foreach (var alike in absent[false].GroupBy(notice => notice.Kind))
        {
            var methods = alike.Select(notice => report.Labels.Method(notice.Method!.Value)).Distinct();
            yield return $"The rankings lack {Numbers.Count(alike.Count(), $"{alike.Key} job")}, "
                + $"of {Prose.List(methods)}.";
        }
    }

    // The distance between benchmarks has sentences of its own.
    private static IEnumerable<string> OnCases(Report report) =>
        from notice in Notice.Findings(report)
        where notice.Kind != BenchmarkDisagreement.Kind
        where notice.Method is not { } method || report.Study.Benchmarks.Contains(method)
        group notice by (notice.Method, notice.Kind) into alike
        select Describe(report, alike.First(), alike.DistinctBy(notice => notice.Case).Count());

    private static string Describe(Report report, Notice first, int cases)
    {
        string subject = first.Method is { } method ? $"the benchmark {report.Labels.Method(method)}" : "the case";
        string others = cases > 1 ? $" The like holds in {Numbers.Count(cases - 1, "further case")}." : "";
        return Phrases.At(report, first.Case, $"{subject} has a finding. {Phrases.Capital(first.Text)}{others}");
    }
}
