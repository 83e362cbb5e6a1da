using PluginSpectra.Harness.Jobs;
using PluginSpectra.Harness.Reporting.Documents;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Reporting.Sections;

/// <summary>Every reason for doubt, and every job without a spectrum.</summary>
internal sealed class FindingsSection : IReportSection
{
    public IEnumerable<Block> Write(Report report)
    {
        var findings = from entry in report.Cases
                       from finding in entry.Assessment.Findings
                       select new Cell[] { $"{entry.Oscillator}", finding.Method is { } method ? report.Method(method) : "all", finding.Text };
        var failures = from entry in report.Jobs()
                       where entry.Job.Status != JobStatus.Ok
                       orderby entry.Job.Status != JobStatus.Failed, entry.Job.Status
                       select new Cell[] { $"{entry.Case.Oscillator}", report.Method(entry.Method), Names.Normalize($"{entry.Job.Status}"), entry.Job.Reason ?? "" };
        return
        [
            new Heading(2, "Findings"),
            .. Grid.Of(["case", "method", "finding"], findings).DefaultIfEmpty(new Paragraph("There are none.")),
            new Heading(2, "Failures and declined cases"),
            .. Grid.Of(["case", "method", "status", "reason"], failures).DefaultIfEmpty(new Paragraph("Every job gave a spectrum.")),
        ];
    }
}
