using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Reporting.Documents;

/// <summary>Renders blocks for standard output, the same in a terminal and in a pipe.</summary>
internal static class PlainText
{
    public static string Render(IEnumerable<Block> blocks) => string.Concat(blocks.Select(block => block switch
    {
        Heading heading => $"\n{Prose.OneLine(heading.Text)}\n",
        Paragraph paragraph => $"{Prose.OneLine(paragraph.Text)}\n",
        Grid grid => Table(grid),
        _ => "",
    })).TrimStart('\n');

    private static string Table(Grid grid)
    {
        string[][] rows = [[.. grid.Header.Select(title => Prose.OneLine(title))], .. grid.Rows.Select(row => row.Select(cell => Prose.OneLine(cell.Text)).ToArray())];
        int[] widths = [.. grid.Header.Select((_, column) => rows.Max(row => row[column].Length))];
        return string.Concat(rows.Select(row => string.Concat(row.Select((text, column) => "  " + text.PadRight(widths[column]))).TrimEnd() + "\n"));
    }
}
