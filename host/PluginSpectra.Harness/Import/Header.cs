using System.Text.RegularExpressions;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Import;

/// <summary>A line above the numbers, which may name their columns or be a mere title.</summary>
internal sealed partial class Header(string[] cells, Layout layout, string place)
{
    private readonly ColumnNames names = new(cells);
    private readonly int width = Array.FindLastIndex(cells, cell => cell.Length > 0) + 1;

    /// <summary>Null for a title.</summary>
    public Columns? Columns(Action<string> note)
    {
        if (IsTitle())
        {
            return null;
        }

        var (omega, rho) = OmegaAndRho();

        // R numbers the rows in a column without a name. Between commas, that could as well be a decimal comma.
        int shift = layout is { IsNumbered: true, Separator: not ',' } && cells.Length == layout.Width - 1 ? 1 : 0;
        if (cells.Length + shift < layout.Filled || Math.Max(omega, rho) >= layout.Width)
        {
            throw Unclear($"names {width} columns, but line {layout.FirstRow + 1} has {layout.Filled}");
        }

        int? error = names.Error is [var only] && only < layout.Width ? only : null;
        if (!names.HasOmegaAndRho || names.Unknown.Length > 0)
        {
            string errorSource = error is { } column ? $"the error from '{cells[column]}'" : "no error";
            note($"{place}: ω is read from '{cells[omega]}', ρ from '{cells[rho]}' and {errorSource}. "
                + "--columns chooses others.");
        }

        return new(omega + shift, rho + shift, error + shift);
    }

    [GeneratedRegex(@"(^|\s)(vs\.?|versus|against|of|for|at|from|with|the|=)(\s|$)|=", RegexOptions.IgnoreCase)]
    private static partial Regex SentenceWord();

    private bool IsTitle()
    {
        if (!names.AnyKnown || IsSentence() || cells.Count(cell => cell.Length > 0) < 2)
        {
            return true;
        }

        bool fitsTheRows = width >= layout.Filled && width <= layout.Width;
        return !names.HasOmegaAndRho && !fitsTheRows;
    }

    // A column may be called "rho at T = 1", but not every column, and not where spaces separate them.
    private bool IsSentence()
    {
        if (layout.Separator != Cells.Whitespace && cells.Length == layout.Width)
        {
            return Array.TrueForAll(cells, cell => cell.Length == 0 || SentenceWord().IsMatch(cell));
        }

        return Array.Exists(cells, SentenceWord().IsMatch)
            || (names.Bare is ["spectral", "function", ..] && names.Omega.Length == 0);
    }

    private (int Omega, int Rho) OmegaAndRho()
    {
        var (omegas, rhos) = names.Candidates();
        if (omegas is not [var omega])
        {
            throw NoOneColumnHolds("ω");
        }

        if (names.Error.Length > 1)
        {
            throw NoOneColumnHolds("the error");
        }

        return rhos is [var rho] && (omega < rho || MayComeFirst(rho)) ? (omega, rho) : throw NoOneColumnHolds("ρ");
    }

    // The words of a title could pass for names, so ρ before ω takes more evidence than the usual order.
    private bool MayComeFirst(int rho)
    {
        bool oneIsPlain = names.Bare[rho] is "rho" or "ρ" || names.Omega.Length > 0;
        return names.HasOmegaAndRho || (layout.Separator != Cells.Whitespace && oneIsPlain);
    }

    private InputException NoOneColumnHolds(string what) => Unclear($"does not say which one column holds {what}");

    private InputException Unclear(string cause)
    {
        string header = Prose.OneLine(string.Join(", ", cells), longest: 200);
        return new($"{place}: the header '{header}' {cause}. {Import.Columns.WayOut}");
    }
}
