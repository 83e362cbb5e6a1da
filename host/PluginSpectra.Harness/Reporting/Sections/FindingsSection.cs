using PluginSpectra.Harness.Jobs;
using PluginSpectra.Harness.Reporting.Documents;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Reporting.Sections;

/// <summary>Every reason for doubt, and every job without a spectrum. Those that say the same share a row.</summary>
internal sealed class FindingsSection : IReportSection
{
    public IEnumerable<Block> Write(Report report)
    {
        Notice[] absent = [.. Notice.Jobs(report, JobStatus.Failed, JobStatus.Declined, JobStatus.Pending)];
        Notice[] all = [.. absent, .. Notice.Findings(report)];
        var groups = all.GroupBy(notice => notice.Pattern).ToList();
        List<Block> blocks =
        [
            new Heading(Heading.Section, "Findings and failures"),
            new Paragraph(Tally(report, findings: all.Length - absent.Length)),
            .. Grid.Of(["kind", "methods", "cases", "what it says"], groups.Select(alike => Row(report, [.. alike]))),
        ];
        if (groups.Count < all.Length)
        {
            var each = Grid.Of(["kind", "method", "case", "what it says"], all.Select(notice => Row(report, [notice])));
            blocks.Add(new Fold($"All {all.Length:N0}, one by one", [.. each]));
        }

        return blocks;
    }

    private static string Tally(Report report, int findings)
    {
        var counts = report.Jobs().CountBy(entry => entry.Job.Status).OrderBy(pair => pair.Key).ToList();
        var parts = counts.Select(pair => $"{pair.Value:N0} {Names.Normalize($"{pair.Key}")}");
        return $"{Numbers.Count(counts.Sum(pair => pair.Value), "job")}: {string.Join(", ", parts)}. "
            + $"{Numbers.Count(findings, "finding")}. A finding is a reason for doubt, and changes no number.";
    }

    private static Cell[] Row(Report report, Notice[] alike)
    {
        Labels labels = report.Labels;
        string Name(Notice notice) => notice.Method is { } method ? labels.Method(method) : "all";
        int[] cases = [.. alike.Select(notice => notice.Case).Distinct()];
        Notice first = alike[0];
        bool varies = Array.Exists(alike, notice => notice.Text != first.Text);
        string subject = first.Method is null ? "At" : $"For {Name(first)} at";
        string example = varies ? $"{subject} {labels.Case(first.Case)}: " : "";
        return
        [
            first.Kind,
            Prose.List(alike.Select(Name).Distinct()),
            cases.Length == 1 ? labels.Case(cases[0]) : Numbers.Count(cases.Length, "case"),
            example + first.Text,
        ];
    }
}
