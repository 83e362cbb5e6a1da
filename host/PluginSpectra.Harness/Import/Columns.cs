using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Import;

/// <summary>Which columns, counted from 0, hold ω, ρ and the standard error.</summary>
internal sealed record Columns(int Omega, int Rho, int? Error)
{
    public const string WayOut =
        "Name the columns omega, rho and error, "
        + "or choose them with --columns OMEGA RHO [ERROR], by name or by number.";

    /// <summary>
    /// By the user's choice, else by the header, else by position. <paramref name="note"/> hears of any guess.
    /// </summary>
    public static Columns Find(Layout layout, IReadOnlyList<string> chosen, string path, Action<string> note) =>
        ByChoice(layout, chosen, path) ?? ByHeader(layout, path, note) ?? ByPosition(layout, path, note);

    private static Columns? ByChoice(Layout layout, IReadOnlyList<string> chosen, string path)
    {
        if (chosen.Count == 0)
        {
            return null;
        }

        int[] indices = [.. chosen.Select(name => IndexOf(name, layout, path))];
        if (indices.Length is not (2 or 3) || indices.Distinct().Count() < indices.Length)
        {
            throw new InputException("--columns takes two or three different columns: OMEGA RHO [ERROR].");
        }

        return new(indices[0], indices[1], indices.Length == 3 ? indices[2] : null);
    }

    private static Columns? ByHeader(Layout layout, string path, Action<string> note) => layout.Headers
        .Select(header => new Header(header.Cells, layout, $"{path}:{header.Line + 1}").Columns(note))
        .FirstOrDefault(columns => columns is not null);

    private static Columns ByPosition(Layout layout, string path, Action<string> note)
    {
        if (layout.Filled < 3)
        {
            return new(0, 1, null);
        }

        if (layout.Filled > 3 || layout.IsNumbered)
        {
            string counter = layout.IsNumbered ? ", the first of which counts the rows" : "";
            throw new InputException(
                $"{path}:{layout.FirstRow + 1}: there are {layout.Filled} columns{counter}, "
                + $"and no header says which hold ω and ρ. {WayOut}");
        }

        note($"{path}: no header names the columns, so they are taken as ω, ρ and its standard error. "
            + "--columns chooses others.");
        return new(0, 1, 2);
    }

    private static int IndexOf(string name, Layout layout, string path)
    {
        foreach (var (_, cells) in layout.Headers.Where(header => header.Cells.Length >= layout.Filled))
        {
            int index = Array.FindIndex(cells, cell => Names.Same(cell, name));
            if (index >= 0 && index < layout.Width)
            {
                return index;
            }
        }

        if (int.TryParse(name, out int number) && number >= 1 && number <= layout.Width)
        {
            return number - 1;
        }

        var numbers = Enumerable.Range(1, layout.Width).Select(column => $"{column}");
        var known = layout.Headers is [var nearest, ..] ? nearest.Cells : numbers;
        throw new InputException($"{path}: there is no column '{name}'. {Names.Suggest(name, known)}");
    }
}
