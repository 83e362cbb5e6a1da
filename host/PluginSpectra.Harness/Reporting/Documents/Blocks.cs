using PluginSpectra.Harness.Reporting.Figures;

namespace PluginSpectra.Harness.Reporting.Documents;

/// <summary>A piece of a report. Its strings are plain text, which each renderer escapes for itself.</summary>
internal abstract record Block
{
    /// <summary>Left out of the page, where the explorer or the sortable table says the same.</summary>
    public bool NotInPage { get; init; }

    public bool OnlyInPage { get; init; }

    /// <summary>The blocks in reading order, with those inside a <see cref="Fold"/>.</summary>
    public static IEnumerable<Block> Unfolded(IEnumerable<Block> blocks) =>
        blocks.SelectMany(block => block is Fold fold ? Unfolded(fold.Blocks).Prepend(fold) : [block]);
}

internal sealed record Heading(int Level, string Text) : Block
{
    /// <summary>The level of a report's sections, which the table of contents lists.</summary>
    public const int Section = 2;

    /// <summary>As GitHub derives it, for the plain words that name a section.</summary>
    public string Anchor => string.Concat(
        Text.ToLowerInvariant().Replace(' ', '-').Where(letter => char.IsLetterOrDigit(letter) || letter == '-'));
}

internal sealed record Contents(IReadOnlyList<Heading> Sections) : Block;

internal sealed record Paragraph(string Text) : Block
{
    /// <summary>One of the sentences that a report opens with.</summary>
    public bool IsLead { get; init; }
}

/// <summary>What limits the sentences above it.</summary>
internal sealed record Caveats(IReadOnlyList<string> Items) : Block;

internal sealed record Code(string Text) : Block;

/// <summary>Detail that the page hides until its summary is clicked.</summary>
internal sealed record Fold(string Summary, IReadOnlyList<Block> Blocks, bool Open = false) : Block;

/// <summary>A drawing that is also written to figures/<paramref name="Name"/>.svg.</summary>
internal sealed record Figure(string Name, string Caption, Sheet Sheet) : Block
{
    public string Path => $"figures/{Name}.svg";
}

/// <summary>The zoomable spectra, whose data is <paramref name="Json"/>. It cannot stand in a fold.</summary>
internal sealed record Explorer(byte[] Json) : Block;
