using System.Text.RegularExpressions;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Import;

/// <summary>A line above the numbers, which may name their columns or be a mere title.</summary>
internal sealed partial class Header(string[] cells, Layout layout, string place)
{
    private readonly string[] names = [.. cells.Select(cell => Decoration().Replace(cell.ToLowerInvariant(), ""))];

    /// <summary>Null for a title.</summary>
    public Columns? Columns(Action<string> note)
    {
        int[] error = Matching(ErrorName()), omega = [.. Matching(OmegaName()).Except(error)], rho = [.. Matching(RhoName()).Except(error)];
        int[] unknown = [.. Enumerable.Range(0, cells.Length).Where(i => cells[i].Length > 0).Except([.. Matching(IndexName()), .. omega, .. rho, .. error])];
        int width = Array.FindLastIndex(cells, cell => cell.Length > 0) + 1;
        bool guessed = omega.Length == 0 || rho.Length == 0;
        if (omega.Length + rho.Length + error.Length == 0 || IsSentence() || cells.Count(cell => cell.Length > 0) < 2 || (guessed && (width < layout.Filled || width > layout.Width)))
        {
            return null;
        }

        // One unknown name beside known ones can only be the column that is still missing. Words in a title could fake that, so ρ before ω takes more.
        (omega, rho) = (omega, rho) switch
        {
            ([], []) when unknown is [var first, var second] => ([first], [second]),
            ([], _) => (unknown, rho),
            (_, []) => (omega, unknown),
            _ => (omega, rho),
        };
        if (omega is not [var omegaColumn] || rho is not [var rhoColumn] || error.Length > 1 || (guessed && rhoColumn < omegaColumn && !IsCertain(rhoColumn)))
        {
            throw Unclear($"does not say which one column holds {(omega.Length != 1 ? "ω" : error.Length > 1 ? "the error" : "ρ")}");
        }

        // R numbers the rows in a column without a name. Between commas, that could as well be a decimal comma.
        int shift = layout is { IsNumbered: true, Separator: not ',' } && cells.Length == layout.Width - 1 ? 1 : 0;
        if (cells.Length + shift < layout.Filled || Math.Max(omegaColumn, rhoColumn) >= layout.Width)
        {
            throw Unclear($"names {width} columns, but line {layout.FirstRow + 1} has {layout.Filled}");
        }

        int? errorColumn = error is [var only] && only < layout.Width ? only : null;
        if (guessed || unknown.Length > 0)
        {
            note($"{place}: ω is read from '{cells[omegaColumn]}', ρ from '{cells[rhoColumn]}' and {(errorColumn is { } i ? $"the error from '{cells[i]}'" : "no error")}. --columns chooses others.");
        }

        return new(omegaColumn + shift, rhoColumn + shift, errorColumn + shift);
    }

    // Arguments, units, column numbers and punctuation: "2:rho(omega) [1/GeV^2]" is "rho".
    [GeneratedRegex(@"(?<=\S)\s*(\([^)]*\)|\[[^\]]*\])|^\d+[:.]|[^\p{L}\p{N}±*/=]")]
    private static partial Regex Decoration();

    [GeneratedRegex(@"^(omega|ω|w|om|freq|frequency|frequencies|frequenz|angularfrequency|energy|frequency(omega|ω))$")]
    private static partial Regex OmegaName();

    [GeneratedRegex(@"^(rho|ρ|spectral|spectrum$|spec$|sf$|a$|value$)")]
    private static partial Regex RhoName();

    [GeneratedRegex(@"err|sigma|σ|std|uncertain|fehler|±|^(d|δ|delta)(rho|ρ|a|y)$|^(sd|se|sem)$")]
    private static partial Regex ErrorName();

    [GeneratedRegex(@"^(i|n|id|no|index|row|unnamed0)$")]
    private static partial Regex IndexName();

    [GeneratedRegex(@"(^|\s)(vs\.?|versus|against|of|for|at|from|with|the|=)(\s|$)|=", RegexOptions.IgnoreCase)]
    private static partial Regex SentenceWord();

    private int[] Matching(Regex role) => [.. Enumerable.Range(0, names.Length).Where(i => role.IsMatch(names[i]))];

    // A column may be called "rho at T = 1", but not every column, and not where spaces separate them.
    private bool IsSentence() => layout.Separator == Cells.Whitespace || cells.Length != layout.Width
        ? Array.Exists(cells, SentenceWord().IsMatch) || names is ["spectral", "function", ..] && Matching(OmegaName()).Length == 0
        : Array.TrueForAll(cells, cell => cell.Length == 0 || SentenceWord().IsMatch(cell));

    private bool IsCertain(int rho) => layout.Separator != Cells.Whitespace && (names[rho] is "rho" or "ρ" || Matching(OmegaName()).Length > 0);

    private InputException Unclear(string cause) => new($"{place}: the header '{Prose.OneLine(string.Join(", ", cells), 200)}' {cause}. {Import.Columns.Cure}");
}
