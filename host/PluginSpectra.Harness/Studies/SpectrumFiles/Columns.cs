using System.Text.RegularExpressions;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Studies.SpectrumFiles;

/// <summary>Which columns, counted from 0, hold ω, ρ and the standard error.</summary>
internal sealed partial record Columns(int Omega, int Rho, int? Error)
{
    private const string Cure = "Name the columns omega, rho and error, or choose them with --columns OMEGA RHO [ERROR], by name or by number.";

    /// <summary>By the user's choice, else by the header, else by position. <paramref name="note"/> hears of any guess.</summary>
    public static Columns Find(Layout layout, int filled, IReadOnlyList<string> chosen, string path, Action<string> note)
    {
        if (chosen.Count > 0)
        {
            int[] indices = [.. chosen.Select(name => Chosen(name, layout, path))];
            return indices.Length is 2 or 3 && indices.Distinct().Count() == indices.Length
                ? new(indices[0], indices[1], indices.Length == 3 ? indices[2] : null)
                : throw new InputException("--columns takes two or three different columns: OMEGA RHO [ERROR].");
        }

        foreach (var (line, cells) in layout.Headers.Where(header => header.Cells.Length >= filled && header.Cells.Skip(layout.Width).All(cell => cell.Length == 0)))
        {
            if (FromHeader(cells, $"{path}:{line + 1}", note) is { } named)
            {
                return named;
            }
        }

        if (filled > 3)
        {
            throw new InputException($"{path}:{layout.FirstRow + 1}: there are {filled} columns, and no header says which hold ω and ρ. {Cure}");
        }

        if (filled == 3)
        {
            note($"{path}: no header names the columns, so they are taken as ω, ρ and its standard error. --columns chooses others.");
        }

        return new(0, 1, filled == 3 ? 2 : null);
    }

    private static Columns? FromHeader(string[] cells, string place, Action<string> note)
    {
        string[] names = [.. cells.Select(cell => Decoration().Replace(cell.ToLowerInvariant(), ""))];
        int[] Matching(Regex role) => [.. Enumerable.Range(0, names.Length).Where(i => role.IsMatch(names[i]))];
        int[] error = Matching(ErrorName()), omega = [.. Matching(OmegaName()).Except(error)], rho = [.. Matching(RhoName()).Except(error)];
        if (omega.Length + rho.Length + error.Length == 0)
        {
            return null;
        }

        // One unknown name beside known ones can only be the column that is still missing.
        int[] unknown = [.. Enumerable.Range(0, names.Length).Where(i => cells[i].Length > 0 && !IndexName().IsMatch(names[i])).Except([.. omega, .. rho, .. error])];
        bool guessed = omega.Length == 0 || rho.Length == 0;
        (omega, rho) = (omega, rho) switch
        {
            ([], []) when unknown is [var first, var second] => ([first], [second]),
            ([], _) => (unknown, rho),
            (_, []) => (omega, unknown),
            _ => (omega, rho),
        };
        if (omega.Length != 1 || rho.Length != 1 || error.Length > 1)
        {
            string role = omega.Length != 1 ? "ω" : rho.Length != 1 ? "ρ" : "the error";
            throw new InputException($"{place}: the header '{Prose.OneLine(string.Join(", ", cells), 200)}' does not say which one column holds {role}. {Cure}");
        }

        if (guessed || unknown.Length > 0)
        {
            note($"{place}: ω is read from '{cells[omega[0]]}', ρ from '{cells[rho[0]]}' and {(error is [var i] ? $"the error from '{cells[i]}'" : "no error")}. --columns chooses others.");
        }

        return new(omega[0], rho[0], error is [var index] ? index : null);
    }

    private static int Chosen(string name, Layout layout, string path) =>
        layout.Headers.Select(header => Array.FindIndex(header.Cells, cell => Names.Same(cell, name))).FirstOrDefault(index => index >= 0, -1) is >= 0 and int named ? named
        : int.TryParse(name, out int number) && number >= 1 && number <= layout.Width ? number - 1
        : throw new InputException($"{path}: there is no column '{name}'. {Names.Suggest(name, layout.Headers is [var nearest, ..] ? nearest.Cells : Enumerable.Range(1, layout.Width).Select(i => $"{i}"))}");

    // Arguments, units, column numbers and punctuation: "2:rho(omega) [1/GeV^2]" is "rho".
    [GeneratedRegex(@"(?<=\S)\s*(\([^)]*\)|\[[^\]]*\])|^\d+[:.]|[^\p{L}\p{N}±*/]")]
    private static partial Regex Decoration();

    [GeneratedRegex(@"^(omega|ω|w|om|freq|frequency|frequencies|frequenz|angularfrequency|energy|frequency(omega|ω))$")]
    private static partial Regex OmegaName();

    [GeneratedRegex(@"^(rho|ρ|spectral|spectrum$|spec$|sf$|a$|value$)")]
    private static partial Regex RhoName();

    [GeneratedRegex(@"err|sigma|σ|std|uncertain|fehler|±|^(d|δ|delta)(rho|ρ|a|y)$|^(sd|se|sem)$")]
    private static partial Regex ErrorName();

    [GeneratedRegex(@"^(i|n|id|no|index|row|unnamed0)$")]
    private static partial Regex IndexName();
}
