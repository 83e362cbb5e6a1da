using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Import;

/// <summary>A spectrum computed elsewhere, on its rising positive frequencies. NaN marks a missing value.</summary>
internal sealed record SpectrumFile(double[] Omega, double[] Rho, double[]? Error)
{
    public const int MostMegabytes = 200;
    public const int MostRows = 2_000_000;

    private const int FewestRows = 3;

    public static SpectrumFile Read(string path, IReadOnlyList<string> chosenColumns, Action<string> note)
    {
        string[] lines = ReadLines(path);
        var layout = Layout.Detect(lines, path);
        if (RowLikeHeader(lines, layout) is { } above)
        {
            note($"{path}:{above + 1}: '{Lines.Excerpt(lines[above])}' is not read as a row of the spectrum.");
        }

        var reader = new RowReader(path, layout, Columns.Find(layout, chosenColumns, path, note));
        List<Row> rows = reader.ReadAll(lines);

        int dropped = rows.RemoveAll(row => row.Omega <= 0);
        if (dropped > 0)
        {
            note($"{path}: left out {Numbers.Count(dropped, "row")} with ω ≤ 0, since ρ is odd.");
        }

        rows = Sorted(rows, path);
        if (rows.Count(row => !double.IsNaN(row.Rho)) < FewestRows)
        {
            throw new InputException(
                $"{path}:{layout.FirstRow + 1}: a spectrum needs at least {FewestRows} values "
                + "at positive frequencies, each in a row of its own.");
        }

        return new([.. rows.Select(row => row.Omega)], [.. rows.Select(row => row.Rho)], Errors(rows, path));
    }

    private static string[] ReadLines(string path)
    {
        string text = TextFile.Read(path, MostMegabytes);

        // Mathematica puts a whole table on one line.
        text = text.AsSpan().TrimStart().StartsWith("{{") ? text.Replace("}, {", "}\n{").Replace("},{", "}\n{") : text;
        if (text.AsSpan().Count('\n') > MostRows + Layout.LinesToSearch)
        {
            throw new InputException($"{path}: the file has more lines than the limit of {MostRows:N0}. Thin it out.");
        }

        return text.Split('\n');
    }

    /// <summary>The line just above the numbers, if it could be a mistyped row.</summary>
    private static int? RowLikeHeader(string[] lines, Layout layout)
    {
        if (layout.Headers is not [var (above, cells), ..] || Lines.IsSkipped(lines[above]))
        {
            return null;
        }

        return cells.Length == layout.Width && Array.Exists(cells, Cells.IsNumber) ? above : null;
    }

    private static List<Row> Sorted(List<Row> rows, string path)
    {
        List<Row> sorted = new(rows.Count);
        foreach (Row row in rows.OrderBy(row => row.Omega))
        {
            if (sorted is not [.., var last] || last.Omega != row.Omega)
            {
                sorted.Add(row);
            }
            else if (!last.Rho.Equals(row.Rho) || !last.Error.Equals(row.Error))
            {
                throw new InputException(
                    $"{path}:{row.Line}: ω = {Numbers.Exact(row.Omega)} has another value on line {last.Line}. "
                    + "Keep one spectrum per file, and print ω with enough digits.");
            }
        }

        return sorted;
    }

    private static double[]? Errors(List<Row> rows, string path)
    {
        if (rows.TrueForAll(row => double.IsNaN(row.Error)))
        {
            return null;
        }

        int bad = rows.FindIndex(row => !double.IsNaN(row.Rho) && !(row.Error >= 0));
        if (bad >= 0)
        {
            throw new InputException(
                $"{path}:{rows[bad].Line}: the standard error is {(rows[bad].Error < 0 ? "negative" : "missing")}. "
                + "If that column holds something else, choose with --columns.");
        }

        return [.. rows.Select(row => row.Error)];
    }
}
