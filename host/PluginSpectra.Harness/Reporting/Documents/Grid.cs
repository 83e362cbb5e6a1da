namespace PluginSpectra.Harness.Reporting.Documents;

/// <summary><paramref name="Number"/> aligns and sorts a cell, and <paramref name="Colour"/> marks a method.</summary>
internal sealed record Cell(string Text, double? Number = null, string? Colour = null)
{
    public const string Empty = "-";

    public static implicit operator Cell(string text) => new(text);
}

/// <summary>A table, whose first column names its rows.</summary>
internal sealed record Grid(IReadOnlyList<string> Header, IReadOnlyList<Cell[]> Rows) : Block
{
    /// <summary>A round number of rows that a browser still sorts at once.</summary>
    public const int MostRows = 2000;

    /// <summary>So many of the last columns may be left out where there is no room.</summary>
    public int Optional { get; init; }

    /// <summary>
    /// No table where there are no rows, and a note where there are too many to show.
    /// What is the same in every row is said once, below the table.
    /// </summary>
    public static IEnumerable<Block> Of(IReadOnlyList<string> header, IEnumerable<Cell[]> rows)
    {
        List<Cell[]> shown = [.. rows.Take(MostRows + 1)];
        if (shown.Count > MostRows)
        {
            string note = $"Only the first {MostRows:N0} rows are shown. scores.csv and results.json have every job.";
            return [.. WithoutConstants(header, shown[..MostRows]), new Paragraph(note)];
        }

        return shown.Count == 0 ? [] : WithoutConstants(header, shown);
    }

    public bool IsNumeric(int column) => Rows.Any(row => row[column].Number is not null);

    private static IEnumerable<Block> WithoutConstants(IReadOnlyList<string> header, List<Cell[]> rows)
    {
        Cell[] first = rows[0];
        bool IsEmpty(int column) => first[column].Text is "" or Cell.Empty;
        bool IsConstant(int column) => rows.TrueForAll(row => row[column].Text == first[column].Text);

        // A single row is constant throughout, and is best left a table.
        var columns = Enumerable.Range(0, header.Count).ToArray();
        bool varies = !Array.TrueForAll(columns, IsConstant);
        var dropped = columns.ToLookup(column => IsConstant(column) && (varies || IsEmpty(column)));
        int[] kept = [.. dropped[false]];
        yield return new Grid(
            Array.ConvertAll(kept, column => header[column]),
            rows.ConvertAll(row => Array.ConvertAll(kept, column => row[column])));

        string[] constants = [.. dropped[true].Where(i => !IsEmpty(i)).Select(i => $"{header[i]}: {first[i].Text}")];
        if (constants.Length > 0)
        {
            yield return new Paragraph($"In every row, {string.Join("; ", constants).TrimEnd('.')}.");
        }
    }
}
