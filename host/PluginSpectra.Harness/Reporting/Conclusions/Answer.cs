using System.Runtime.CompilerServices;
using PluginSpectra.Harness.Reporting.Documents;

namespace PluginSpectra.Harness.Reporting.Conclusions;

/// <summary>All conclusions as one text, led by the study's own question.</summary>
internal sealed class Answer(IEnumerable<IConclusion> conclusions)
{
    /// <summary>The page and the terminal ask for the same.</summary>
    private readonly ConditionalWeakTable<Report, Conclusion[]> known = [];

    public IEnumerable<Block> Text(Report report)
    {
        Conclusion[] drawn = Draw(report);
        string[] caveats = [.. drawn.SelectMany(conclusion => conclusion.Caveats)];
        var paragraphs = drawn.Where(conclusion => conclusion.Sentences.Count > 0)
            .Select(Block (conclusion) => new Paragraph(string.Join(' ', conclusion.Sentences)) { IsLead = true });
        return caveats.Length == 0 ? paragraphs : paragraphs.Append(new Caveats(caveats));
    }

    public Figure? Figure(Report report) =>
        Draw(report).Select(conclusion => conclusion.Figure()).FirstOrDefault(figure => figure is not null);

    private Conclusion[] Draw(Report report) => known.GetValue(report, DrawAnew);

    private Conclusion[] DrawAnew(Report report) =>
    [
        .. conclusions.Select(conclusion => conclusion.Draw(report)).OfType<Conclusion>()
            .OrderByDescending(conclusion => conclusion.IsTheQuestion),
    ];
}
