using System.Text.RegularExpressions;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Import;

/// <summary>The shape of the table in a file. Lines are counted from 0.</summary>
/// <param name="FirstRow">The line where the numbers start.</param>
/// <param name="Separator">What separates them.</param>
/// <param name="Width">How many cells a row has.</param>
/// <param name="Filled">No cell after this many holds a number.</param>
/// <param name="IsNumbered">Whether the first column only counts the rows.</param>
/// <param name="Headers">The lines above the numbers, nearest first.</param>
internal sealed partial record Layout(
    int FirstRow,
    char Separator,
    int Width,
    int Filled,
    bool IsNumbered,
    IReadOnlyList<(int Line, string[] Cells)> Headers)
{
    // Round numbers, which bound the work on a file that is no table.
    public const int LinesToSearch = 1000;
    private const int MostHeaders = 20;

    public static Layout Detect(string[] lines, string path)
    {
        var candidates = Enumerable.Range(0, lines.Length).Where(i => !Lines.IsSkipped(lines[i]));
        foreach (int row in candidates.Take(LinesToSearch))
        {
            string line = Lines.WithoutRemark(lines[row]);
            if (Lines.SeparatorOf(line) is { } separator)
            {
                return From(lines, row, separator);
            }

            // Skipping a damaged first row as if it were a title would lose it unseen.
            if (Lines.IsDamagedRow(line))
            {
                throw new InputException(
                    $"{path}:{row + 1}: '{Lines.Excerpt(line)}' is not a row of numbers. "
                    + "If commas are both decimal marks and separators, save the file with decimal points.");
            }
        }

        throw new InputException(
            $"{path}:1: there is no row with two numbers, ω and ρ. Save the spectrum as columns of plain text.");
    }

    private static Layout From(string[] lines, int firstRow, char separator)
    {
        var rows = lines.Skip(firstRow).Where(line => !Lines.IsSkipped(line)).Take(LinesToSearch);
        string[][] sample = [.. rows.Select(line => Cells.Split(Lines.WithoutRemark(line), separator))];
        int width = sample[0].Length;
        int filled = 1 + sample.Max(cells => Array.FindLastIndex(cells, Cells.IsNumber));

        var above = Enumerable.Range(0, firstRow).Reverse().Where(i => Lines.HasWords(lines[i])).Take(MostHeaders);
        var headers = above.Select(i => (i, HeaderCells(Lines.Uncommented(lines[i]), separator)));
        return new(firstRow, separator, width, Math.Min(filled, width), CountsRows(sample), [.. headers]);
    }

    private static bool CountsRows(string[][] sample)
    {
        int origin = sample[0][0] == "0" ? 0 : 1;
        return sample.Length > 2 && sample.Index().All(row => row.Item.FirstOrDefault() == $"{origin + row.Index}");
    }

    private static string[] HeaderCells(string line, char separator)
    {
        if (separator != Cells.Whitespace && Cells.Split(line, separator) is { Length: > 1 } cells)
        {
            return cells;
        }

        // numpy.savetxt takes the header as one string, whose separator need not be that of the rows.
        return line.AsSpan().ContainsAny(",;")
            ? Cells.Split(line, line.Contains(';') ? ';' : ',')
            : Cells.Split(Units().Replace(line, ""), Cells.Whitespace);
    }

    [GeneratedRegex(@"\s+(\[[^\]]*\]|\([^)]*\))")]
    private static partial Regex Units();
}
