namespace PluginSpectra.Harness.Text;

/// <summary>Makes text from users and plugins fit for one line of any output.</summary>
internal static class Prose
{
    /// <summary>Replaces line ends, terminal escapes and whatever XML forbids with spaces, and cuts at a length.</summary>
    public static string OneLine(string? text, int longest = 1000)
    {
        text = text?.Trim() ?? "";
        string cut = text.Length > longest ? text[..longest] + "…" : text;
        return string.Concat(cut.EnumerateRunes().Select(rune => System.Text.Rune.IsControl(rune) || rune.Value is 0xFFFE or 0xFFFF or 0x2028 or 0x2029 ? " " : rune.ToString()));
    }

    /// <summary>The word as a POSIX shell must see it to take it literally.</summary>
    public static string ShellWord(string word) =>
        word.Length > 0 && word.All(c => char.IsAsciiLetterOrDigit(c) || "-_./:=,+".Contains(c)) ? word : $"'{word.Replace("'", "'\\''")}'";
}
