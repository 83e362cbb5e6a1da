using System.Text.RegularExpressions;
using PluginSpectra.Harness.Jobs;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Reporting;

/// <summary>A finding, or the reason why a job has no spectrum. Without a method, it is about the whole case.</summary>
internal sealed partial record Notice(int Case, int? Method, string Kind, string Text, bool IsFinding = false)
{
    /// <summary>Equal for notices that say the same with other numbers and names.</summary>
    public (string Kind, string Text) Pattern => (Kind, Particulars().Replace(Text, ""));

    public static IEnumerable<Notice> Findings(Report report) =>
        from assessment in report.Assessments
        from finding in assessment.Findings
        select new Notice(assessment.Case, finding.Method, finding.Kind, finding.Text, IsFinding: true);

    public static IEnumerable<Notice> Jobs(Report report, params JobStatus[] statuses) =>
        from status in statuses
        from entry in report.Jobs()
        where entry.Job.Status == status
        select new Notice(entry.Job.Case, entry.Method, Names.Normalize($"{status}"), entry.Job.Reason ?? "");

    [GeneratedRegex(@"-?\d[\d.,]*(e[-+]?\d+)?( points?)?|(?<= )'[^']*'", RegexOptions.IgnoreCase)]
    private static partial Regex Particulars();
}
