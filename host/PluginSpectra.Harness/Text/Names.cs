using System.Text;
using Fastenshtein;

namespace PluginSpectra.Harness.Text;

/// <summary>The names of plugins, options and keys, which ignore letter case and read '_' as '-'.</summary>
internal static class Names
{
    public const string Rule =
        "it must start with a letter or digit, go on with letters, digits, '-', '_' or '.', "
        + "and have at most 64 characters";

    public static string Normalize(string name) => name.Trim().ToLowerInvariant().Replace('_', '-');

    public static bool Same(string one, string other) => Normalize(one) == Normalize(other);

    public static bool IsValid(string? name) =>
        name is { Length: > 0 and <= 64 }
        && char.IsLetterOrDigit(name[0])
        && name.All(c => char.IsLetterOrDigit(c) || c is '-' or '_' or '.');

    /// <summary>A sentence that offers the nearest known name, or all of them when none is near.</summary>
    public static string Suggest(string typed, IEnumerable<string> known)
    {
        string[] names = [.. known];
        if (names.Length == 0)
        {
            return "There are none.";
        }

        string wanted = Normalize(typed);
        string nearest = names.MinBy(name => Distance(wanted, name))!;
        int allowedTypos = Math.Max(2, wanted.Length / 3);
        return Distance(wanted, nearest) <= allowedTypos
            ? $"Did you mean '{nearest}'?"
            : $"Choose from: {string.Join(", ", names)}.";
    }

    /// <summary>A piece of a file name that is safe on every system and in a link.</summary>
    public static string Slug(string text, int longest = 80)
    {
        var slug = new StringBuilder();
        foreach (char c in text.ToLowerInvariant())
        {
            if (char.IsAsciiLetterOrDigit(c) || c == '-' || (c == '.' && slug.Length > 0))
            {
                slug.Append(c);
            }
            else if (slug.Length > 0 && slug[^1] != '_')
            {
                slug.Append('_');
            }
        }

        return slug.ToString(0, Math.Min(slug.Length, longest)).TrimEnd('_', '.');
    }

    // The edit distance, where a part of the name counts as one typo.
    private static int Distance(string wanted, string name)
    {
        bool isPart = wanted.Length >= 3 && Normalize(name).Contains(wanted, StringComparison.Ordinal);
        return isPart ? 1 : Levenshtein.Distance(wanted, Normalize(name));
    }
}
