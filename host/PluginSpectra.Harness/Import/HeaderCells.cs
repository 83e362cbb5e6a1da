using System.Text.RegularExpressions;

namespace PluginSpectra.Harness.Import;

/// <summary>The ways to split a line into names, which may hold spaces and stand beside a remark.</summary>
internal static partial class HeaderCells
{
    private const string Prefixes = @"\d+[:.]|-?re|-?im|real|imag|rel\.?|relative|abs\.?|stat\.?|standard|angular";
    private const string Brackets = @"\([^()]*\)|\[[^\[\]]*\]";

    /// <summary>The likeliest first. Where only spaces part the names, they may as well be a title's words.</summary>
    public static IEnumerable<(string[] Cells, bool AreWords)> Splittings(string line, char separator)
    {
        string text = Lines.Uncommented(line);
        foreach (string names in new[] { text, Lead().Replace(text, ""), Lines.WithoutRemark(text) }.Distinct())
        {
            // numpy.savetxt takes the header as one string, whose separator need not be that of the rows.
            var marks = $"{separator};,\t|".Where(mark => mark != Cells.Whitespace && names.Contains(mark)).Distinct();
            foreach (string[] cells in marks.Select(mark => Split(names, mark)).Where(cells => cells.Length > 1))
            {
                yield return (cells, false);
                yield return ([.. cells.Where(cell => !Assignment().IsMatch(cell))], false);
            }

            string[] words = [.. Name().Matches(names).Select(name => name.Value.Trim('"', ',', ';'))];
            words = [.. words.TakeWhile(word => !SentenceWord().IsMatch(word)).Where(word => word != "and")];
            yield return (words, true);
            yield return ([.. words.Where(word => !Assignment().IsMatch(word))], true);
            yield return (WideSpace().Split(names.Trim()), true);
        }
    }

    // A separator within brackets is part of a name.
    private static string[] Split(string text, char separator)
    {
        const char StandIn = '\u001F';
        bool isList = text.AsSpan().TrimStart() is ['{' or '[', ..];
        string guarded = isList ? text : Bracketed().Replace(text, inner => inner.Value.Replace(separator, StandIn));
        return [.. Cells.Split(guarded, separator).Select(cell => cell.Replace(StandIn, separator))];
    }

    [GeneratedRegex(Brackets)]
    private static partial Regex Bracketed();

    // "Columns: "
    [GeneratedRegex(@"^[^:\p{L}]*\p{L}[^:]*:\s+")]
    private static partial Regex Lead();

    // A quoted name, or a word with what belongs to it: "Im G", "rho (T = 1)", "T = 1", "1: omega", "std. dev.".
    [GeneratedRegex(
        $@"""[^""]*""|(?:(?:{Prefixes})\s+(?=[^\s""]))*"
        + $@"(?:\s*(?:{Brackets})|\s*[=/*]\s*|\s(?:function|density|dev\.?|deviation|bars?|%)(?!\w)|\S)+",
        RegexOptions.IgnoreCase)]
    private static partial Regex Name();

    [GeneratedRegex(
        @"(?i)^(vs\.?|versus|against|as|of|for|at|from|with|the|over|in|on|by|#|--?"
        + "|resolved|dependent|dependence|domain|space|scan)$")]
    private static partial Regex SentenceWord();

    [GeneratedRegex(@"^(?!rho|ρ)[^\s(\[=]+\s*=")]
    private static partial Regex Assignment();

    [GeneratedRegex(@"\s{2,}")]
    private static partial Regex WideSpace();
}
