using PluginSpectra.Harness.Reporting.Documents;

namespace PluginSpectra.Harness.Reporting.Sections;

/// <summary>One part of report.md and report.html. Sections appear in the order in which the tool registers them.</summary>
internal interface IReportSection
{
    /// <summary>Nothing, where the section does not apply.</summary>
    IEnumerable<Block> Write(Report report);
}
