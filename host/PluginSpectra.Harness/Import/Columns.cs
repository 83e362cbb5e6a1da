using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Import;

/// <summary>Which columns, counted from 0, hold ω, ρ and the standard error.</summary>
internal sealed record Columns(int Omega, int Rho, int? Error)
{
    public const string Cure = "Name the columns omega, rho and error, or choose them with --columns OMEGA RHO [ERROR], by name or by number.";

    /// <summary>By the user's choice, else by the header, else by position. <paramref name="note"/> hears of any guess.</summary>
    public static Columns Find(Layout layout, IReadOnlyList<string> chosen, string path, Action<string> note)
    {
        if (chosen.Count > 0)
        {
            int[] indices = [.. chosen.Select(name => Chosen(name, layout, path))];
            return indices.Length is 2 or 3 && indices.Distinct().Count() == indices.Length
                ? new(indices[0], indices[1], indices.Length == 3 ? indices[2] : null)
                : throw new InputException("--columns takes two or three different columns: OMEGA RHO [ERROR].");
        }

        if (layout.Headers.Select(header => new Header(header.Cells, layout, $"{path}:{header.Line + 1}").Columns(note)).FirstOrDefault(named => named is not null) is { } found)
        {
            return found;
        }

        if (layout.Filled > 3 || (layout.Filled == 3 && layout.IsNumbered))
        {
            throw new InputException($"{path}:{layout.FirstRow + 1}: there are {layout.Filled} columns{(layout.IsNumbered ? ", the first of which counts the rows" : "")}, and no header says which hold ω and ρ. {Cure}");
        }

        if (layout.Filled == 3)
        {
            note($"{path}: no header names the columns, so they are taken as ω, ρ and its standard error. --columns chooses others.");
        }

        return new(0, 1, layout.Filled == 3 ? 2 : null);
    }

    private static int Chosen(string name, Layout layout, string path) =>
        layout.Headers.Where(header => header.Cells.Length >= layout.Filled).Select(header => Array.FindIndex(header.Cells, cell => Names.Same(cell, name)))
            .FirstOrDefault(index => index >= 0 && index < layout.Width, -1) is >= 0 and int named ? named
        : int.TryParse(name, out int number) && number >= 1 && number <= layout.Width ? number - 1
        : throw new InputException($"{path}: there is no column '{name}'. {Names.Suggest(name, layout.Headers is [var nearest, ..] ? nearest.Cells : Enumerable.Range(1, layout.Width).Select(i => $"{i}"))}");
}
