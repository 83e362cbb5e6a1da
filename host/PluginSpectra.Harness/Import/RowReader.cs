using System.Numerics;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Import;

/// <summary>One frequency of a file, on a line counted from 0.</summary>
internal readonly record struct Row(int Line, double Omega, double Rho, double Error);

/// <summary>Reads the rows below the header. What is not clearly a number, or clearly absent, stops it.</summary>
internal sealed class RowReader(Layout layout, Columns columns, Reading reading)
{
    // Far above what rounding leaves of an imaginary part, even in single precision, and far below any Im G.
    private const double NegligibleImaginary = 1e-5;

    private (int Line, string Cell)? withPoint;
    private (int Line, string Cell)? withComma;
    private (int Line, double Size) mostImaginary;
    private bool isComplex;

    public List<Row> ReadAll(string[] lines, RowFilter filter)
    {
        List<Row> rows = new(lines.Length);
        for (int i = layout.FirstRow; i < lines.Length; i++)
        {
            if (!Lines.IsSkipped(lines[i]) && CellsOf(lines[i], i, rows.Count) is var cells && filter.Keeps(cells))
            {
                rows.Add(Read(cells, i));
            }
        }

        if (withPoint is { } point && withComma is { } comma)
        {
            throw reading.Refusal(
                Math.Max(point.Line, comma.Line),
                $"'{comma.Cell}' (line {comma.Line + 1}) and '{point.Cell}' (line {point.Line + 1}) "
                + "are ambiguous together. Use one decimal mark, and no thousands separator.");
        }

        SettleComplexValues(rows);
        return rows;
    }

    private string[] CellsOf(string text, int line, int rowsSoFar)
    {
        string[] cells = Cells.Split(Lines.WithoutRemark(text), layout.Separator);
        if (cells.Length == layout.Width || OnlyEmptyCellsDiffer(cells))
        {
            return cells;
        }

        string wayOut = rowsSoFar == 1
            ? $"If line {layout.FirstRow + 1} holds a count or parameters, leave it out with --lines {line + 1}."
            : "Complete the row, start it with # to leave it out, or choose the rows with --lines FIRST LAST.";
        throw reading.Refusal(
            line,
            $"'{Lines.Excerpt(text)}' has {Numbers.Count(cells.Length, "column")}, "
            + $"but line {layout.FirstRow + 1} has {layout.Width}. {wayOut}");
    }

    private Row Read(string[] cells, int line)
    {
        string Cell(int? column) => column < cells.Length ? cells[column.Value] : "";
        double omega = Real(Cell(columns.Omega), line);
        if (double.IsNaN(omega))
        {
            string argument = reading.IsInTime ? "time" : "frequency";
            throw reading.Refusal(line, $"the {argument} is missing. Fill it in, or remove the row.");
        }

        // gnuplot writes some number for an undefined point, and marks it with a u.
        bool isUndefined = cells.Length > layout.Filled && cells[^1] == "u";
        Complex rho = Number(isUndefined ? "" : Cell(columns.Rho), line);
        isComplex |= Cell(columns.Rho).Contains('j');
        if (Math.Abs(rho.Imaginary) > mostImaginary.Size)
        {
            mostImaginary = (line, Math.Abs(rho.Imaginary));
        }

        bool takesImaginary = columns.RhoPart == Part.Imaginary && !double.IsNaN(rho.Real);
        return new(line, omega, takesImaginary ? rho.Imaginary : rho.Real, Real(Cell(columns.Error), line));
    }

    private void SettleComplexValues(List<Row> rows)
    {
        if (columns.RhoPart == Part.Imaginary && mostImaginary.Size == 0 && rows.Count > 0)
        {
            throw reading.Refusal($"column {columns.Rho + 1} has no imaginary part. Use {columns.AsOption()}.");
        }

        if (columns.RhoPart != Part.Unsaid || (!isComplex && mostImaginary.Size == 0))
        {
            return;
        }

        if (mostImaginary.Size > NegligibleImaginary * rows.Max(row => Math.Abs(row.Rho)))
        {
            throw reading.Refusal(
                mostImaginary.Line, $"column {columns.Rho + 1} is complex, and {reading.Value} is real. {Parts()}");
        }

        string size = mostImaginary.Size == 0 ? "zero" : $"at most {Numbers.Brief(mostImaginary.Size)}";
        reading.Note($"{reading.Value} is the real part of complex numbers whose imaginary part is {size}.");
    }

    // ⟨x(t)x⟩ is the statistical correlator minus i/2 times the commutator.
    private string Parts()
    {
        string error = columns.Error is { } column ? $" {column + 1}" : "";
        string Option(string part) => $"--columns {columns.Omega + 1} {part}:{columns.Rho + 1}{error}";
        string imaginary = reading.Order.Quantity?.Kind switch
        {
            null => $"If it holds G, use {Option("im")} --scale 1/pi. ",
            CorrelatorKind.Commutator => $"If it holds ⟨[x(t), x]⟩, use {Option("im")} --scale -1. "
                + $"If it holds ⟨x(t)x⟩, use {Option("im")} --scale -2. ",
            _ => "The real part of ⟨x(t)x⟩ is the statistical correlator. ",
        };
        return $"{imaginary}For its real part, use {Option("re")}.";
    }

    // Spreadsheets pad rows with separators, or drop the padding.
    private bool OnlyEmptyCellsDiffer(string[] cells)
    {
        int lastUsed = Math.Max(Math.Max(columns.Omega, columns.Rho), columns.Error ?? 0);
        return layout.Separator != Cells.Whitespace
            && cells.Length > lastUsed
            && cells.Skip(layout.Width).All(cell => cell.Length == 0);
    }

    private double Real(string cell, int line)
    {
        Complex value = Number(cell, line);
        return Math.Abs(value.Imaginary) > NegligibleImaginary * Math.Abs(value.Real)
            ? throw reading.Refusal(
                line,
                $"'{Lines.Excerpt(cell)}' is complex, and {reading.Argument} and the error are real. "
                + "Choose with --columns.")
            : value.Real;
    }

    private Complex Number(string cell, int line)
    {
        if (Cells.IsBlank(cell))
        {
            return double.NaN;
        }

        if (!Cells.TryNumber(cell, out Complex value))
        {
            throw reading.Refusal(
                line,
                $"'{Prose.OneLine(cell, longest: 40)}' is not a finite number. "
                + "Correct it, start the line with # to leave it out, or choose the rows with --lines FIRST LAST.");
        }

        withPoint ??= cell.Contains('.') ? (line, cell) : null;
        withComma ??= cell.Contains(',') ? (line, cell) : null;
        return Complex.IsFinite(value)
            ? value
            : throw reading.Refusal(line, $"'{cell}' is not a finite number. Write nan for a point without a value.");
    }
}
