using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Import;

/// <summary>The shape of the table in a file. Lines are counted from 0.</summary>
internal sealed class Layout
{
    // Round numbers: a bound on the work on a file that is no table, and the rows that show a table's width.
    public const int LinesToSearch = 1000;
    private const int RowsOfOneWidth = 3;

    // Rows from all over the file, `stride` apart.
    private readonly string[][] sample;
    private readonly int stride;

    private Layout(string[] lines, int firstRow, char separator)
    {
        (FirstRow, Separator) = (firstRow, separator);
        stride = 1 + (lines.Length - firstRow) / LinesToSearch;
        var rows = lines.Skip(firstRow).Where(line => !Lines.IsSkipped(line)).Where((_, i) => i % stride == 0);
        sample = [.. rows.Select(line => Cells.Split(Lines.WithoutRemark(line), separator))];
        Width = sample[0].Length;
        Filled = Math.Min(Width, 1 + sample.Max(cells => Array.FindLastIndex(cells, Cells.IsNumber)));

        var above = Enumerable.Range(0, firstRow).Reverse().Where(i => Lines.HasWords(lines[i]));
        Above = [.. above.Take(LinesToSearch).Select(i => (i, lines[i]))];
    }

    /// <summary>The line where the numbers start.</summary>
    public int FirstRow { get; }

    public char Separator { get; }

    /// <summary>How many cells a row has.</summary>
    public int Width { get; }

    /// <summary>No cell after this many holds a number.</summary>
    public int Filled { get; }

    /// <summary>The lines of words above the numbers, nearest first.</summary>
    public IReadOnlyList<(int Line, string Text)> Above { get; }

    /// <summary>Whether the first column runs 0, 1, 2, … or 1, 2, 3, …, however it is spelled.</summary>
    public bool IsNumbered => Sample(0) is [(0 or 1) and var origin, _, _, ..] first
        && first.Index().All(row => row.Item == origin + row.Index * stride);

    public static Layout Detect(string[] lines, Reading reading)
    {
        var unskipped = Enumerable.Range(0, lines.Length).Where(i => !Lines.IsSkipped(lines[i]));
        int[] candidates = [.. unskipped.Take(LinesToSearch)];
        foreach (var (place, row) in candidates.Index())
        {
            string line = Lines.WithoutRemark(lines[row]);
            if (Lines.SeparatorOf(line) is { } separator)
            {
                string[] CellsAt(int i) => Cells.Split(Lines.WithoutRemark(lines[i]), separator);
                string[][] next = [.. candidates.Skip(place + 1).Take(RowsOfOneWidth).Select(CellsAt)];
                bool holdsParameters = separator == Cells.Whitespace && IsWider(CellsAt(row), next);
                if (!holdsParameters && !NamesColumns(CellsAt(row), next))
                {
                    return new(lines, row, separator);
                }
            }
            else if (Lines.IsDamagedRow(line))
            {
                // Skipping a damaged first row as if it were a title would lose it unseen.
                throw reading.Refusal(
                    row,
                    $"'{Lines.Excerpt(line)}' is not a row of numbers. "
                    + "If commas are both decimal marks and separators, save the file with decimal points. "
                    + $"If it is a title, leave it out with --lines {row + 2}.");
            }
        }

        throw reading.Refusal(
            0,
            $"there is no row with two numbers, {reading.Argument} and {reading.Value}. "
            + "Save them as columns of plain text.");
    }

    /// <summary>The numbers of a column, in rows from all over the file.</summary>
    public double[] Sample(int column) =>
    [
        .. sample.Select(cells => Cells.RealPart(cells.ElementAtOrDefault(column) ?? ""))
            .Where(value => !double.IsNaN(value)),
    ];

    /// <summary>Whether a column only rises or only falls, as frequencies usually do.</summary>
    public bool IsOrdered(int column) => Sample(column) is [_, _, ..] values && Trend.IsMonotonic(values);

    private static bool IsWider(string[] cells, string[][] next) => next.Length == RowsOfOneWidth
        && Array.TrueForAll(next, row => row.Length == next[0].Length && row.Length >= 2)
        && cells.Count(Cells.IsNumber) > next[0].Length;

    // "omega,0.5,1.0" has a word where the next row has a number, and pandas calls unnamed columns ",0,1".
    private static bool NamesColumns(string[] cells, string[][] next)
    {
        string name = cells[0];
        bool isDamaged = name.StartsWith('#') || Names.Same(name, "inf") || Cells.IsNumber(name.Split(' ')[^1]);
        bool isWord = name.Any(char.IsLetter) && !Cells.IsBlank(name) && !isDamaged;
        return next is [[var first, ..], ..] && Cells.IsNumber(first) && (isWord || cells is ["", "0", "1", ..]);
    }
}
