using PluginSpectra.Harness.Jobs;
using PluginSpectra.Harness.Reporting;
using PluginSpectra.Harness.Reporting.Conclusions;
using PluginSpectra.Harness.Reporting.Documents;
using PluginSpectra.Harness.Reporting.Tables;
using PluginSpectra.Harness.Scoring;
using PluginSpectra.Harness.Store;

namespace PluginSpectra.Cli;

/// <summary>What the terminal shows of a report. The answer comes last, where a long run leaves it in sight.</summary>
internal sealed class RunSummary(Answer answer)
{
    /// <summary>About a screenful of each kind.</summary>
    private const int MostMessages = 20;

    public Printout Of(Report report, OutputFolder folder)
    {
        var failures = from notice in Notice.Jobs(report, JobStatus.Failed)
                       select $"{report.Labels.Spec(notice.Method!.Value)} {Describe(report, notice)}";
        var findings = Notice.Findings(report).OrderBy(notice => notice.Method is not null);
        string[] messages =
        [
            .. Screenful(Grouped(report, findings)).Select(Terminal.AsWarning),
            .. Screenful(Grouped(report, Notice.Jobs(report, JobStatus.Declined))).Select(Terminal.AsWarning),
            .. Screenful(failures).Select(Terminal.AsError),
            .. WhatIsMissing(report, folder),
            $"The report is {Path.Combine(folder.Name, OutputFolder.PageFile)}.",
            "",
        ];
        return new(messages, PlainText.Render([.. Rankings(report), new Paragraph(""), .. answer.Text(report)]));
    }

    private static IEnumerable<Block> Rankings(Report report)
    {
        if (report.IsSummedUp)
        {
            return OverviewTables.ByMethod(report).Prepend(new Paragraph(report.Labels.Setting()));
        }

        // Further scores appear where a single table has room for them.
        Score[] further = report.Cases.Count == 1 ? [.. Score.Main.Except([Score.L1])] : [];
        return report.Cases.SelectMany(entry => RankingTable.Of(report, entry.Assessment, further)
            .Prepend(new Heading(Heading.Section, Title(report, entry))));
    }

    private static IEnumerable<string> WhatIsMissing(Report report, OutputFolder folder)
    {
        if (report.Count(JobStatus.Pending) is > 0 and int pending)
        {
            yield return Terminal.AsWarning(
                $"the report is incomplete: it has no result for {Numbers.Count(pending, "job")} "
                + $"of {report.Jobs().Count():N0}. Running the study again completes it.");
        }

        bool cutShort = report.Record.Jobs.Any(job => job is { Status: not JobStatus.Ok, Cores: null or 0 });
        if (cutShort && folder.Earlier.LastBefore(report.Study) is { } earlier)
        {
            yield return $"The report before this one comes back with '{folder.ReportCommand} --study {earlier}'.";
        }
    }

    // The methods that say the very same in a case share a line, and so do the cases in which they say the like.
    private static IEnumerable<string> Grouped(Report report, IEnumerable<Notice> notices) =>
        from notice in notices
        group notice by (notice.Case, notice.Text) into same
        let methods = same.Select(notice => notice.Method).OfType<int>().Select(report.Labels.Spec)
        group same.First() by (Methods: Prose.List(methods), same.First().Pattern) into alike
        let others = alike.DistinctBy(notice => notice.Case).Count() - 1
        let likewise = others > 0 ? $" Likewise in {Numbers.Count(others, "further case")}." : ""
        select $"{alike.Key.Methods} {Describe(report, alike.First())}{likewise}".TrimStart();

    private static string Title(Report report, CaseReport entry) => report.Study.HasUnlikeGrids()
        ? $"{entry.Oscillator}, on {report.Labels.Case(entry.Assessment.Case)}"
        : $"{entry.Oscillator}";

    private static string Describe(Report report, Notice notice)
    {
        string status = notice.IsFinding ? "" : $" {notice.Kind}";
        return $"at {report.Cases[notice.Case].Oscillator}{status}: {notice.Text}";
    }

    private static List<string> Screenful(IEnumerable<string> messages)
    {
        List<string> all = [.. messages];
        return all.Count <= MostMessages
            ? all
            : [.. all[..MostMessages], $"and {all.Count - MostMessages:N0} more, in the report."];
    }
}
