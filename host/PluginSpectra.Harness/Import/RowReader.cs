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
            if (Layout.IsSkipped(lines[i]))
            {
                continue;
            }

            string[] cells = Cells.Split(Layout.WithoutRemark(lines[i]), layout.Separator);
            if (cells.Length != layout.Width && !OnlyEmptyCellsDiffer(cells))
            {
                throw Mistake(i + 1, $"'{Prose.OneLine(lines[i], 60)}' has {Numbers.Count(cells.Length, "column")}, but line {layout.FirstRow + 1} has {layout.Width}. Complete the row, or start it with # to leave it out.");
            }

            var row = new Row(i + 1, Number(cells, columns.Omega, i + 1), Number(cells, columns.Rho, i + 1), Number(cells, columns.Error, i + 1));
            rows.Add(double.IsNaN(row.Omega) ? throw Mistake(i + 1, "the frequency is missing. Fill it in, or remove the row.") : row);
        }

        return withPoint is { } point && withComma is { } comma
            ? throw Mistake(Math.Max(point.Line, comma.Line), $"'{comma.Cell}' (line {comma.Line}) and '{point.Cell}' (line {point.Line}) are ambiguous together. Use one decimal mark, and no thousands separator.")
            : rows;
    }

    // Spreadsheets pad rows with separators, or drop the padding.
    private bool OnlyEmptyCellsDiffer(string[] cells) => layout.Separator != Cells.Whitespace
        && cells.Length > Math.Max(Math.Max(columns.Omega, columns.Rho), columns.Error ?? 0) && cells.Skip(layout.Width).All(cell => cell.Length == 0);

    private double Number(string[] cells, int? column, int line)
    {
        string cell = column < cells.Length ? cells[column.Value] : "";
        if (!Cells.TryNumber(cell, out double value))
        {
            return Cells.IsBlank(cell) ? double.NaN : throw Mistake(line, $"'{Prose.OneLine(cell, 40)}' is not a finite number. Correct it, or start the line with # to leave it out.");
        }

        withPoint ??= cell.Contains('.') ? (line, cell) : null;
        withComma ??= cell.Contains(',') ? (line, cell) : null;
        return double.IsFinite(value) ? value : throw Mistake(line, $"'{cell}' is not a finite number. Write nan for a point without a value.");
    }

    private InputException Mistake(int line, string message) => new($"{path}:{line}: {message}");
}
