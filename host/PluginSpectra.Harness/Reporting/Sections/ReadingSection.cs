using PluginSpectra.Harness.Reporting.Documents;

namespace PluginSpectra.Harness.Reporting.Sections;

/// <summary>Each choice that was made in reading users' files.</summary>
internal sealed class ReadingSection : IReportSection
{
    public IEnumerable<Block> Write(Report report) => report.Study.Notes is [_, ..] notes
        ? [new Heading(Heading.Section, "How the files were read"), .. notes.Select(note => new Paragraph(note))]
        : [];
}
