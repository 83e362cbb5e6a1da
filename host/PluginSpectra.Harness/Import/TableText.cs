using System.Text.RegularExpressions;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Import;

/// <summary>Brings any file into the form of one line for each frequency.</summary>
internal static partial class TableText
{
    // A table this flat cannot be meant as rows: ω, ρ and the error, on more frequencies than a table has columns.
    private const int MostTransposed = 3;
    private const int FewestAcross = 8;

    public static string[] Read(string path, Reading reading)
    {
        ArraySegment<byte> bytes = FileBytes.OfData(path, reading.Name, SpectrumFile.MostMegabytes);
        string[] lines = Npy.Is(bytes) ? Npy.Lines(bytes, reading) : Split(TextFile.Of(bytes, reading.Name), reading);
        lines = Transposed(lines, reading) ?? lines;
        RequireLines(lines.Length - 1, reading);
        return reading.Order.Lines is var (first, last) ? Between(lines, first - 1, last) : lines;
    }

    private static string[] Split(string text, Reading reading)
    {
        if (ListStart().Match(text) is { Success: true, Groups: [_, var start] })
        {
            reading.Note("it is read as a list of lists, and each inner list counts as a line.");
            text = text[..(text.LastIndexOf('\n', start.Index) + 1)] + Unwrapped(text[start.Index..]);
        }

        RequireLines(text.AsSpan().Count('\n'), reading);
        return text.Split('\n');
    }

    private static void RequireLines(int count, Reading reading)
    {
        if (count > SpectrumFile.MostRows + Layout.LinesToSearch)
        {
            throw reading.Refusal(
                $"the file has more lines than the limit of {SpectrumFile.MostRows:N0}. Thin it out.");
        }
    }

    // Mathematica breaks a line at any space, and inside a number after a backslash.
    private static string Unwrapped(string list)
    {
        int end = list.LastIndexOf(list[0] == '{' ? '}' : ']') + 1;
        string body = Continuation().Replace(list[..end], "");
        body = InsideRow().Replace(body, row => LineBreak().Replace(row.Value, " "));
        return BetweenRows().Replace(body, "$1\n$2") + list[end..].TrimStart(';');
    }

    private static string[]? Transposed(string[] lines, Reading reading)
    {
        string[] rows = [.. lines.Where(line => !Lines.IsSkipped(line)).Take(MostTransposed + 1)];
        if (rows.Length is < 2 or > MostTransposed || Lines.SeparatorOf(rows[0]) is not { } separator)
        {
            return null;
        }

        string[][] cells = Array.ConvertAll(rows, row => Cells.Split(row, separator));
        int width = cells[0].Length;
        bool isGrid = Trend.IsMonotonic([.. cells[0].Skip(1).Select(Cells.RealPart)]);
        if (width < FewestAcross || !isGrid || Array.Exists(cells, row => row.Length != width))
        {
            return null;
        }

        reading.Note($"the table is transposed, so its {rows.Length} rows are read as columns.");
        var columns = Enumerable.Range(0, width).Select(i => string.Join('\t', cells.Select(row => row[i])));
        return [.. lines.TakeWhile(Lines.IsSkipped), .. columns];
    }

    // Above the first line only the words stay, since they may name the columns.
    private static string[] Between(string[] lines, int start, int end)
    {
        string Above(string line) => Lines.IsSkipped(line) || !Lines.LooksLikeRow(line) ? line : "";
        return [.. lines.Take(end).Select((line, i) => i < start ? Above(line) : line)];
    }

    // Two opening brackets at the start of a line, or after "name =", and then a number or a quoted name.
    [GeneratedRegex(@"^ *(?:\w+ *= *)?(\{\s*\{|\[\s*\[)[\s{\[]*[-+.\d""]", RegexOptions.Multiline)]
    private static partial Regex ListStart();

    [GeneratedRegex(@"\\\n *")]
    private static partial Regex Continuation();

    [GeneratedRegex(@"\{[^{}]*\}|\[[^\[\]{}]*\]")]
    private static partial Regex InsideRow();

    [GeneratedRegex(@"(?<!\s)\s*\n\s*")]
    private static partial Regex LineBreak();

    [GeneratedRegex(@"([}\]])\s*(?:,\s*)?([{\[])")]
    private static partial Regex BetweenRows();
}
