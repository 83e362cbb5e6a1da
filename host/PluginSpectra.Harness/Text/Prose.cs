using System.Text;

namespace PluginSpectra.Harness.Text;

/// <summary>Makes text from users and plugins fit for one line of any output.</summary>
internal static class Prose
{
    /// <summary>Makes spaces of line ends, terminal escapes and what XML forbids, and cuts at a length.</summary>
    public static string OneLine(string? text, int longest = 1000)
    {
        text = text?.Trim() ?? "";
        string cut = text.Length > longest ? text[..longest] + "…" : text;
        return string.Concat(cut.EnumerateRunes().Select(rune => IsUnprintable(rune) ? " " : rune.ToString()));
    }

    /// <summary>"a, b and c", or "a, b and 4 more" past the most that are named.</summary>
    public static string List(IEnumerable<string> items, int most = 3, string separator = ", ")
    {
        string[] all = [.. items];
        string[] named = all.Length <= most ? all : [.. all[..(most - 1)], $"{all.Length - most + 1:N0} more"];
        string last = separator == ", " ? " and " : $"{separator}and ";
        return named.Length < 2 ? string.Concat(named) : string.Join(separator, named[..^1]) + last + named[^1];
    }

    /// <summary>The word as a POSIX shell must see it to take it literally.</summary>
    public static string ShellWord(string word)
    {
        bool plain = word.Length > 0 && word.All(c => char.IsAsciiLetterOrDigit(c) || "-_./:=,+".Contains(c));
        return plain ? word : $"'{word.Replace("'", "'\\''")}'";
    }

    private static bool IsUnprintable(Rune rune) =>
        Rune.IsControl(rune) || rune.Value is 0xFFFE or 0xFFFF or 0x2028 or 0x2029;
}
