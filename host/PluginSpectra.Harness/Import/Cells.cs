using System.Collections.Frozen;
using System.Globalization;
using System.Numerics;
using CsvHelper;
using CsvHelper.Configuration;

namespace PluginSpectra.Harness.Import;

/// <summary>Splits lines into cells and reads numbers, as programs and spreadsheets write them.</summary>
internal static class Cells
{
    public const char Whitespace = ' ';

    private static readonly FrozenSet<string> NoValue = FrozenSet.Create(
        StringComparer.OrdinalIgnoreCase,
        "", "nan", "-nan", "+nan", "na", "n/a", "#n/a", "null", "none", "missing", "indeterminate", "-", "--", "?",
        "nan+0j", "(nan+0j)", "nan+nanj", "(nan+nanj)", "missing[]");

    public static string[] Split(string line, char separator)
    {
        line = ComplexNumbers.Joined(line);

        // Mathematica's lists and NumPy's printed arrays wrap each row in brackets.
        line = line.AsSpan().TrimStart() is ['{' or '[', ..] ? line.Trim(' ', '\t', '{', '}', '[', ']', ',') : line;
        if (line.Contains('"'))
        {
            return SplitQuoted(line, separator);
        }

        return separator == Whitespace
            ? line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)
            : line.Split(separator, StringSplitOptions.TrimEntries);
    }

    public static bool IsBlank(string cell) => NoValue.Contains(cell);

    public static bool IsNumber(string cell) => TryNumber(cell, out _);

    /// <summary>NaN for a cell that is no number.</summary>
    public static double RealPart(string cell) => TryNumber(cell, out Complex value) ? value.Real : double.NaN;

    /// <summary>Takes a comma as the decimal mark. The caller decides whether a file may use one.</summary>
    public static bool TryNumber(string cell, out Complex value)
    {
        double imaginary = 0;
        bool isNumber = TryReal(cell, out double real)
            || (ComplexNumbers.Parts(cell) is var (re, im) && TryReal(re, out real) && TryReal(im, out imaginary));
        value = new(real, imaginary);
        return isNumber;
    }

    private static bool TryReal(string text, out double value) =>
        (TryPlain(text, out value) || TryPlain(Respelled(text), out value) || TryFraction(text, out value))
        && !double.IsNaN(value);

    // 1/10, and Julia's 1//10.
    private static bool TryFraction(string text, out double value)
    {
        value = double.NaN;
        if (text.Replace('−', '-').Replace("//", "/").Split('/') is [var above, var below]
            && TryPlain(above, out double numerator)
            && TryPlain(below, out double denominator))
        {
            value = numerator / denominator;
        }

        return !double.IsNaN(value);
    }

    private static bool TryPlain(string text, out double value) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value);

    private static string Respelled(string cell)
    {
        // A spreadsheet's '1,5, Mathematica's 1.0*^-3 and Fortran's 1.0D-3.
        string text = cell.TrimStart('\'').Replace('−', '-').Replace(',', '.');
        text = text.Replace("*^", "e").Replace("*10^", "e");
        text = text.Replace('D', 'e').Replace('d', 'e');

        // Mathematica's mark of precision, 1.0`16.
        if (text.IndexOf('`') is >= 0 and int mark)
        {
            text = text[..mark] + text[mark..].TrimStart("`.0123456789".ToCharArray());
        }

        // Fortran drops the letter before an exponent of three digits, 1.0-100.
        bool endsInExponent = text is [.., >= '0' and <= '9', '-' or '+', _, _, _] && text.Contains('.');
        return endsInExponent && !text.AsSpan().ContainsAny('e', 'E') ? text.Insert(text.Length - 4, "e") : text;
    }

    private static string[] SplitQuoted(string line, char separator)
    {
        var settings = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = $"{separator}",
            BadDataFound = null,
            BufferSize = line.Length + 16,
            TrimOptions = TrimOptions.Trim,
            WhiteSpaceChars = separator == Whitespace ? [] : [' '],
        };
        using var parser = new CsvParser(new StringReader(line), settings);
        var cells = (parser.Read() ? parser.Record! : []).Select(cell => cell.Trim());
        return [.. cells.Where(cell => separator != Whitespace || cell.Length > 0)];
    }
}
