using System.Text.RegularExpressions;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Import;

/// <summary>
/// Where a file's numbers start, what separates them, and the lines above them, nearest first. Of the <paramref name="Width"/> columns,
/// none after the first <paramref name="Filled"/> holds a number. <paramref name="IsNumbered"/> says that the first only counts the rows.
/// </summary>
internal sealed partial record Layout(int FirstRow, char Separator, int Width, int Filled, bool IsNumbered, IReadOnlyList<(int Line, string[] Cells)> Headers)
{
    private const int LinesToSearch = 1000;

    private static readonly char[] Separators = [';', '\t', '|', Cells.Whitespace, ','];

    /// <summary>Blank, a spreadsheet's empty row, or a comment.</summary>
    public static bool IsSkipped(string line) => line.AsSpan().Trim(" \t,;\"{}[]").IsEmpty || Uncommented(line).Length < line.TrimStart().Length;

    public static Layout Detect(string[] lines, string path)
    {
        foreach (int row in Enumerable.Range(0, lines.Length).Where(i => !IsSkipped(lines[i])).Take(LinesToSearch))
        {
            string line = WithoutRemark(lines[row]);
            foreach (char separator in Separators.Where(separator => IsData(line, separator)))
            {
                var above = Enumerable.Range(0, row).Reverse().Where(i => Uncommented(lines[i]).AsSpan().Trim(" \t,;\"-=|").Length > 0).Take(20);
                string[][] sample = [.. lines.Skip(row).Where(next => !IsSkipped(next)).Take(LinesToSearch).Select(next => Cells.Split(WithoutRemark(next), separator))];
                int width = sample[0].Length, filled = 1 + sample.Max(cells => Array.FindLastIndex(cells, cell => Cells.TryNumber(cell, out _)));
                int origin = sample[0][0] == "0" ? 0 : 1;
                bool numbered = sample.Length > 2 && sample.Index().All(entry => entry.Item.FirstOrDefault() == $"{origin + entry.Index}");
                return new(row, separator, width, Math.Min(filled, width), numbered, [.. above.Select(i => (i, HeaderCells(Uncommented(lines[i]), separator)))]);
            }

            // Skipping a damaged first row as if it were a title would lose it unseen.
            if (line.Split([.. Separators], StringSplitOptions.RemoveEmptyEntries) is [var first, ..] words && (Cells.TryNumber(first, out _) || SpreadsheetError().IsMatch(first))
                && words.Count(word => Cells.TryNumber(word, out _)) * 2 >= words.Length && words.Length > 1)
            {
                throw new InputException($"{path}:{row + 1}: '{Prose.OneLine(line, 60)}' is not a row of numbers. If commas are both decimal marks and separators, save the file with decimal points.");
            }
        }

        throw new InputException($"{path}:1: there is no row with two numbers, ω and ρ. Save the spectrum as columns of plain text.");
    }

    public static string WithoutRemark(string line) => line.IndexOf(" #", StringComparison.Ordinal) is >= 0 and int at && !line.Contains('"') ? line[..at] : line;

    private static string Uncommented(string line) =>
        line.TrimStart() is var text && text.StartsWith("(*", StringComparison.Ordinal) ? text.Trim('(', '*', ')')
        : text.StartsWith("```", StringComparison.Ordinal) ? ""
        : text.StartsWith('#') && SpreadsheetError().IsMatch(text) ? text
        : text.TrimStart('#', '%', '!', '@', '/');

    // A row may have labels too, but no cell that another separator would split into numbers.
    private static bool IsData(string line, char separator)
    {
        string[] cells = Cells.Split(line, separator);
        int numbers = cells.Count(cell => Cells.TryNumber(cell, out _));
        string[] words = [.. cells.Where(cell => !Cells.IsBlank(cell) && !Cells.TryNumber(cell, out _))];
        bool commasSeparate = separator != ',' && Array.Exists(cells, cell => cell.StartsWith(',') || cell.EndsWith(','));
        bool nothingKnown = numbers == 1 && words.Length == 0 && cells.Length > 1 && Cells.TryNumber(cells[0], out _) && (separator != Cells.Whitespace || !cells[0].Contains(','))
            && (cells[1].Length > 0 || separator == ',' || !cells[0].Contains(','));
        return !commasSeparate && (nothingKnown || (numbers >= 2 && words.Length < numbers && !Array.Exists(words, word => char.IsAsciiDigit(word[0]) && word.AsSpan().ContainsAny(",; \t"))));
    }

    private static string[] HeaderCells(string line, char separator)
    {
        string[] cells = Cells.Split(line, separator);

        // numpy.savetxt takes the header as one string, whose separator need not be that of the rows.
        return separator != Cells.Whitespace && cells.Length > 1 ? cells
            : line.AsSpan().ContainsAny(",;") ? Cells.Split(line, line.Contains(';') ? ';' : ',')
            : Cells.Split(Remarks().Replace(line, ""), Cells.Whitespace);
    }

    // #N/A, #DIV/0!, #VALUE!, #NAME? and their translations are cells, and no comments.
    [GeneratedRegex(@"^#(N/A|NV|[A-Z/0]+[!?])($|[\s,;|])")]
    private static partial Regex SpreadsheetError();

    [GeneratedRegex(@"\s+(\[[^\]]*\]|\([^)]*\))")]
    private static partial Regex Remarks();
}
