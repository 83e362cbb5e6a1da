using System.Text.RegularExpressions;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Reporting.Documents;

/// <summary>Renders blocks for standard output, the same in a terminal and in a pipe.</summary>
internal static partial class PlainText
{
    private const int Width = 80;
    private const string Gap = "  ";

    /// <summary>A longer name goes on in the next line, which leaves room for a ranking by two yardsticks.</summary>
    private const int WidestName = 28;

    public static string Render(IEnumerable<Block> blocks) =>
        string.Concat(blocks.SelectMany(Lines).Select(line => line.TrimEnd() + "\n")).TrimStart('\n');

    private static IEnumerable<string> Lines(Block block) => block switch
    {
        Heading heading => ["", Prose.OneLine(heading.Text)],
        Paragraph paragraph => Wrap(paragraph.Text, Width),
        Caveats caveats => caveats.Items.SelectMany(Bullet),
        Grid grid => Table(grid),
        _ => [],
    };

    private static IEnumerable<string> Bullet(string text) =>
        Wrap(text, Width - 2).Select((line, i) => (i == 0 ? "- " : "  ") + line);

    // Columns that find no room go into a further table, beside the names again. Optional ones are left out instead.
    private static IEnumerable<string> Table(Grid grid)
    {
        string[][] rows =
        [
            [.. grid.Header.Select(title => Prose.OneLine(title))],
            .. grid.Rows.Select(row => Array.ConvertAll(row, cell => Prose.OneLine(cell.Text))),
        ];
        int[] widths = [.. grid.Header.Select((_, column) => rows.Max(row => row[column].Length))];
        widths[0] = Math.Min(widths[0], WidestName);

        List<List<int>> parts = [[]];
        foreach (int column in Enumerable.Range(1, widths.Length - 1))
        {
            bool fits = parts[^1].Append(0).Append(column).Sum(i => Gap.Length + widths[i]) <= Width;
            if (!fits && column >= widths.Length - grid.Optional)
            {
                break;
            }

            if (!fits && parts[^1].Count > 0)
            {
                parts.Add([]);
            }

            parts[^1].Add(column);
        }

        return parts.SelectMany(columns => rows.SelectMany(row => Row(row, columns, widths)));
    }

    private static IEnumerable<string> Row(string[] cells, List<int> columns, int[] widths)
    {
        List<string> name = cells[0].Length <= widths[0] ? [cells[0]] : Wrap(cells[0], widths[0]);
        string others = string.Concat(columns.Select(column => Gap + cells[column].PadRight(widths[column])));
        return name.Select((line, i) => Gap + line.PadRight(widths[0]) + (i == 0 ? others : ""));
    }

    // Only a word longer than a whole line is cut.
    private static List<string> Wrap(string text, int width)
    {
        List<string> lines = [""];
        var words = Breaks().Split(Prose.OneLine(text, int.MaxValue));
        foreach (string word in words.SelectMany(word => word.Chunk(width)).Select(letters => new string(letters)))
        {
            if ((lines[^1] + word).TrimEnd().Length > width)
            {
                lines.Add("");
            }

            lines[^1] = (lines[^1] + word).TrimStart();
        }

        return lines;
    }

    // After a space, but not inside "T = 0.5", and after a comma between the options of a SPEC.
    [GeneratedRegex(@"(?<=[^=] )(?!=)|(?<=,)(?=\p{L})")]
    private static partial Regex Breaks();
}
