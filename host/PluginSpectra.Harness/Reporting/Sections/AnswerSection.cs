using PluginSpectra.Harness.Reporting.Conclusions;
using PluginSpectra.Harness.Reporting.Documents;

namespace PluginSpectra.Harness.Reporting.Sections;

/// <summary>The first screen: the answer to the study's question, the caveats on it, and one figure.</summary>
internal sealed class AnswerSection(Answer answer) : IReportSection
{
    public IEnumerable<Block> Write(Report report)
    {
        List<Block> blocks = [.. answer.Text(report)];
        if (answer.Figure(report) is { } figure)
        {
            blocks.Add(figure);
        }

        string units = "l1 is the distance between two spectra, in ωρ: 0 is agreement, and 2 is no overlap. "
            + "0.12(3) is 0.12 ± 0.03.";
        return blocks.Prepend(new Paragraph($"{report.Labels.Setting()} {units}"));
    }
}
