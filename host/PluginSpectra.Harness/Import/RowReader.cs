using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Import;

internal readonly record struct Row(int Line, double Omega, double Rho, double Error);

/// <summary>Reads the rows below the header. What is not clearly a number, or clearly absent, stops it.</summary>
internal sealed class RowReader(string path, Layout layout, Columns columns)
{
    private (int Line, string Cell)? withPoint;
    private (int Line, string Cell)? withComma;

    public List<Row> ReadAll(string[] lines)
    {
        List<Row> rows = new(lines.Length);
        for (int i = layout.FirstRow; i < lines.Length; i++)
        {
            if (!Lines.IsSkipped(lines[i]))
            {
                rows.Add(Read(lines[i], i + 1));
            }
        }

        if (withPoint is { } point && withComma is { } comma)
        {
            throw Mistake(
                Math.Max(point.Line, comma.Line),
                $"'{comma.Cell}' (line {comma.Line}) and '{point.Cell}' (line {point.Line}) are ambiguous together.",
                "Use one decimal mark, and no thousands separator.");
        }

        return rows;
    }

    private Row Read(string text, int line)
    {
        string[] cells = Cells.Split(Lines.WithoutRemark(text), layout.Separator);
        if (cells.Length != layout.Width && !OnlyEmptyCellsDiffer(cells))
        {
            throw Mistake(
                line,
                $"'{Lines.Excerpt(text)}' has {Numbers.Count(cells.Length, "column")}, "
                + $"but line {layout.FirstRow + 1} has {layout.Width}.",
                "Complete the row, or start it with # to leave it out.");
        }

        double At(int? column) => Number(column < cells.Length ? cells[column.Value] : "", line);
        var row = new Row(line, At(columns.Omega), At(columns.Rho), At(columns.Error));
        return double.IsNaN(row.Omega)
            ? throw Mistake(line, "the frequency is missing.", "Fill it in, or remove the row.")
            : row;
    }

    // Spreadsheets pad rows with separators, or drop the padding.
    private bool OnlyEmptyCellsDiffer(string[] cells)
    {
        int lastUsed = Math.Max(Math.Max(columns.Omega, columns.Rho), columns.Error ?? 0);
        return layout.Separator != Cells.Whitespace
            && cells.Length > lastUsed
            && cells.Skip(layout.Width).All(cell => cell.Length == 0);
    }

    private double Number(string cell, int line)
    {
        if (Cells.IsBlank(cell))
        {
            return double.NaN;
        }

        if (!Cells.TryNumber(cell, out double value))
        {
            throw Mistake(
                line,
                $"'{Prose.OneLine(cell, longest: 40)}' is not a finite number.",
                "Correct it, or start the line with # to leave it out.");
        }

        withPoint ??= cell.Contains('.') ? (line, cell) : null;
        withComma ??= cell.Contains(',') ? (line, cell) : null;
        return double.IsFinite(value)
            ? value
            : throw Mistake(line, $"'{cell}' is not a finite number.", "Write nan for a point without a value.");
    }

    private InputException Mistake(int line, string cause, string wayOut) => new($"{path}:{line}: {cause} {wayOut}");
}
