using PluginSpectra.Harness.Reporting.Documents;

namespace PluginSpectra.Harness.Reporting.Sections;

/// <summary>The zoomable spectra of the page.</summary>
internal sealed class SpectraSection : IReportSection
{
    public IEnumerable<Block> Write(Report report)
    {
        byte[][] cases = [.. report.Cases.Select(entry => entry.Explorer).OfType<byte[]>()];
        string help = "Drag to zoom, double-click to reset, and click a name to show or hide it. "
            + "Shading is one standard error.";
        if (cases.Length < report.Cases.Count)
        {
            help += $" To stay quick, this page holds {cases.Length:N0} of the {report.Cases.Count:N0} cases; "
                + "the spectra folder has them all.";
        }

        Block[] blocks =
        [
            new Heading(Heading.Section, "Spectra"),
            new Paragraph(help),
            new Explorer(ExplorerData.Json(report.Labels, cases)),
        ];
        return blocks.Select(block => block with { OnlyInPage = true });
    }
}
