namespace PluginSpectra.Harness.Reporting.Documents;

/// <summary>A piece of a report. Its strings are plain text, which each renderer escapes for itself.</summary>
internal abstract record Block
{
    /// <summary>Left out of the page, where the explorer or the sortable table says the same.</summary>
    public bool NotInPage { get; init; }

    public bool OnlyInPage { get; init; }
}

internal sealed record Heading(int Level, string Text) : Block;

internal sealed record Paragraph(string Text) : Block;

internal sealed record Code(string Text) : Block;

/// <summary>An SVG that is also written to figures/<paramref name="Name"/>.svg.</summary>
internal sealed record Figure(string Name, string Caption, string Svg) : Block
{
    public string Path => $"figures/{Name}.svg";
}

/// <summary>The zoomable spectra, whose data is <paramref name="Json"/>.</summary>
internal sealed record Explorer(string Json) : Block;

/// <summary><paramref name="Number"/> aligns and sorts the cell, and <paramref name="Colour"/> marks a method.</summary>
internal sealed record Cell(string Text, double? Number = null, string? Colour = null)
{
    public static implicit operator Cell(string text) => new(text);
}

internal sealed record Grid(IReadOnlyList<string> Header, IReadOnlyList<Cell[]> Rows) : Block
{
    public const int MostRows = 2000;

    /// <summary>No table where there are no rows, and a note where there are too many to show.</summary>
    public static IEnumerable<Block> Of(IReadOnlyList<string> header, IEnumerable<Cell[]> rows)
    {
        List<Cell[]> shown = [.. rows.Take(MostRows + 1)];
        return shown.Count == 0 ? []
            : shown.Count <= MostRows ? [new Grid(header, shown)]
            : [new Grid(header, shown[..MostRows]), new Paragraph($"Only the first {MostRows:N0} rows are shown. scores.csv and results.json have every job.")];
    }

    public bool IsNumeric(int column) => Rows.Any(row => row[column].Number is not null);
}
