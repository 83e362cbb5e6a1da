using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;

namespace PluginSpectra.Harness.Import;

/// <summary>Splits lines into cells and reads numbers, as programs and spreadsheets write them.</summary>
internal static class Cells
{
    public const char Whitespace = ' ';

    private static readonly string[] NoValue = ["", "nan", "-nan", "+nan", "na", "n/a", "#n/a", "null", "none", "missing", "indeterminate", "-", "--", "?"];

    public static string[] Split(string line, char separator)
    {
        // Mathematica's lists and NumPy's printed arrays wrap each row in brackets.
        line = line.AsSpan().TrimStart() is ['{' or '[', ..] ? line.Trim(' ', '\t', '{', '}', '[', ']', ',') : line;
        if (!line.Contains('"'))
        {
            return separator == Whitespace ? line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries) : line.Split(separator, StringSplitOptions.TrimEntries);
        }

        var settings = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = $"{separator}",
            BadDataFound = null,
            BufferSize = line.Length + 16,
            TrimOptions = TrimOptions.Trim,
            WhiteSpaceChars = separator == Whitespace ? [] : [' '],
        };
        using var parser = new CsvParser(new StringReader(line), settings);
        return parser.Read() ? [.. parser.Record!.Select(cell => cell.Trim()).Where(cell => separator != Whitespace || cell.Length > 0)] : [];
    }

    public static bool IsBlank(string cell) => cell.Length <= 13 && NoValue.Contains(cell, StringComparer.OrdinalIgnoreCase);

    /// <summary>Takes a comma as the decimal mark. The caller decides whether a file may use one.</summary>
    public static bool TryNumber(string cell, out double value)
    {
        if (double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out value))
        {
            return !double.IsNaN(value);
        }

        // Fortran's 1.0D-3 and 1.0-100, Mathematica's 1.0*^-3 and 1.0`16., and a spreadsheet's '1,5.
        string text = cell.TrimStart('\'').Replace('−', '-').Replace(',', '.').Replace("*^", "e").Replace("*10^", "e").Replace('D', 'e').Replace('d', 'e');
        if (text.IndexOf('`') is >= 0 and int mark)
        {
            text = text[..mark] + text[mark..].TrimStart("`.0123456789".ToCharArray());
        }

        if (text is [.., >= '0' and <= '9', '-' or '+', _, _, _] && text.Contains('.') && !text.AsSpan().ContainsAny('e', 'E'))
        {
            text = text.Insert(text.Length - 4, "e");
        }

        return double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value) && !double.IsNaN(value);
    }
}
