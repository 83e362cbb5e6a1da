using System.Text.RegularExpressions;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Import;

/// <summary>Tells a row of numbers from a comment, a title or a damaged row.</summary>
internal static partial class Lines
{
    private static readonly char[] Separators = [';', '\t', '|', Cells.Whitespace, ','];

    /// <summary>Blank, a spreadsheet's empty row, the end of a set in Grace or gnuplot, or a comment.</summary>
    public static bool IsSkipped(string line) =>
        line.AsSpan().Trim(" \t,;\"{}[]") is "" or "&" or "e" or "EOD"
        || Uncommented(line).Length < line.TrimStart().Length;

    /// <summary>Neither blank nor a rule such as "# -----".</summary>
    public static bool HasWords(string line) => !Uncommented(line).AsSpan().Trim(" \t,;\"-=|&").IsEmpty;

    /// <summary>An order to Grace or gnuplot, or gnuplot's caption of a table.</summary>
    public static bool IsDirective(string line) => Directive().IsMatch(line);

    /// <summary>A row, whole or damaged.</summary>
    public static bool LooksLikeRow(string line) => IsDamagedRow(line) || SeparatorOf(WithoutRemark(line)) is not null;

    /// <summary>The start of the line, for a message.</summary>
    public static string Excerpt(string line) => Prose.OneLine(line, longest: 60);

    public static string WithoutRemark(string line)
    {
        int remark = line.IndexOf(" #", StringComparison.Ordinal);
        return remark >= 0 && !line.Contains('"') ? line[..remark] : line;
    }

    public static string Uncommented(string line)
    {
        string text = line.TrimStart();
        return text switch
        {
            ['(', '*', ..] => text.Trim('(', '*', ')'),
            ['`', '`', '`', ..] => "",
            ['#', ..] when SpreadsheetError().IsMatch(text) => text,
            _ => text.TrimStart('#', '%', '!', '@', '/'),
        };
    }

    /// <summary>What separates the line's numbers, or null if it is no row of numbers.</summary>
    public static char? SeparatorOf(string line)
    {
        int index = Array.FindIndex(Separators, separator => IsRow(Cells.Split(line, separator), separator));
        return index >= 0 ? Separators[index] : null;
    }

    /// <summary>Whether a line that is no row starts like one, and is at least half numbers.</summary>
    public static bool IsDamagedRow(string line)
    {
        string[] words = line.Split(Separators, StringSplitOptions.RemoveEmptyEntries);
        return words is [var first, _, ..]
            && (Cells.IsNumber(first) || SpreadsheetError().IsMatch(first))
            && 2 * words.Count(Cells.IsNumber) >= words.Length;
    }

    // A row may have labels too, but no cell that another separator would split into numbers.
    private static bool IsRow(string[] cells, char separator)
    {
        if (separator != ',' && Array.Exists(cells, cell => cell.StartsWith(',') || cell.EndsWith(',')))
        {
            return false;
        }

        int numbers = cells.Count(Cells.IsNumber);
        string[] labels = [.. cells.Where(cell => !Cells.IsBlank(cell) && !Cells.IsNumber(cell))];
        if (numbers == 1)
        {
            return labels.Length == 0 && IsFrequencyWithoutValue(cells, separator);
        }

        return numbers > labels.Length && !Array.Exists(labels, HidesNumbers);
    }

    private static bool IsFrequencyWithoutValue(string[] cells, char separator)
    {
        if (cells is not [var omega, var rho, ..] || !Cells.IsNumber(omega))
        {
            return false;
        }

        // In "1,2 nan" and "1,2;" the comma could as well separate two numbers.
        bool commaMaySeparate = separator == Cells.Whitespace || (separator != ',' && rho.Length == 0);
        return !(omega.Contains(',') && commaMaySeparate);
    }

    private static bool HidesNumbers(string label) =>
        char.IsAsciiDigit(label[0]) && label.AsSpan().ContainsAny(",; \t");

    [GeneratedRegex(@"^\s*(@.*""|@\s*(target|type|with)\b|# Curve |set \w|s?plot\s)")]
    private static partial Regex Directive();

    // #N/A, #DIV/0!, #VALUE!, #NAME? and their translations are cells, and no comments.
    [GeneratedRegex(@"^#(N/A|NV|[A-Z/0]+[!?])($|[\s,;|])")]
    private static partial Regex SpreadsheetError();
}
