using PluginSpectra.Harness.Reporting.Documents;

namespace PluginSpectra.Harness.Reporting.Sections;

/// <summary>One part of report.md and report.html. They appear in the order of their registration.</summary>
internal interface IReportSection
{
    /// <summary>Nothing, where the section does not apply.</summary>
    IEnumerable<Block> Write(Report report);
}
