using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Import;

/// <summary>A line above the numbers, split into a name for each column.</summary>
internal sealed class Header
{
    // Round numbers, which bound the work on a file that is no table.
    private const int MostLines = 20;
    private const int LongestLine = 100_000;

    private readonly Layout layout;
    private readonly bool areWords;

    private Header(int line, string[] cells, bool areWords, Layout layout)
    {
        (Line, this.areWords, this.layout) = (line, areWords, layout);

        // R numbers the rows in a column without a name. Between commas, that could as well be a decimal comma.
        bool lacksFirst = cells.Length == layout.Width - 1 && layout is { Separator: not ',', IsNumbered: true }
            && layout.Width > 2 && (layout.IsOrdered(1) || layout.IsOrdered(2));
        Names = [.. (lacksFirst ? cells.Prepend("") : cells).Select(cell => new ColumnName(cell))];
    }

    public int Line { get; }

    public ColumnName[] Names { get; }

    /// <summary>How many columns it names.</summary>
    public int Count => Array.FindLastIndex(Names, name => name.Text.Length > 0) + 1;

    /// <summary>Whether it has a name for each column, and no more.</summary>
    public bool Fits => Names.Length >= layout.Filled && Count <= layout.Width;

    private bool NamesBoth => With(Role.Omega).Length > 0 && With(Role.Rho, Role.RhoOverOmega).Length > 0;

    /// <summary>Every way to read the lines above the numbers as names, the nearest line first.</summary>
    public static Header[] Candidates(Layout layout) =>
    [
        .. from above in layout.Above.Where(above => !Lines.IsDirective(above.Text)).Take(MostLines)
           where above.Text.Length <= LongestLine
           from splitting in HeaderCells.Splittings(above.Text, layout.Separator)
           select new Header(above.Line, splitting.Cells, splitting.AreWords, layout),
    ];

    /// <summary>The header, or null if all are titles and remarks.</summary>
    public static Header? Among(Header[] candidates) => candidates
        .Where(header => !header.IsTitle())
        .OrderByDescending(header => (header.Fits, header.Line, header.NamesBoth))
        .FirstOrDefault();

    public int[] With(params Role[] roles) =>
        [.. Enumerable.Range(0, Names.Length).Where(i => roles.Contains(Names[i].Role))];

    /// <summary>The columns that could hold ω. An unknown name stands in only where no name says so.</summary>
    public int[] Omegas()
    {
        int[] named = FirstOf(Role.Omega, Role.Time);
        if (named.Length > 0)
        {
            return named;
        }

        int[] unknown = With(Role.Unknown);
        return unknown.Length == 2 && With(Role.Rho, Role.RhoOverOmega) is [] ? unknown[..1] : unknown;
    }

    /// <summary>The columns that could hold ρ.</summary>
    public int[] Rhos() => [.. FirstOf(Role.Rho, Role.RhoOverOmega, Role.Unknown).Except(Omegas())];

    public override string ToString() =>
        Prose.OneLine(string.Join(", ", Names.Select(name => name.Text)), longest: 200);

    private int[] FirstOf(params Role[] roles) =>
        roles.Select(role => With(role)).FirstOrDefault(columns => columns.Length > 0, []);

    // Any words could pass for names, so the numbers have to bear them out.
    private bool IsTitle()
    {
        if (Fits && Names is [_, { Correlator: { Kind: null } imaginary } value] && value.Plain == imaginary.Name)
        {
            return false;
        }

        int[] known = With(Role.Omega, Role.Time, Role.Rho, Role.RhoOverOmega, Role.Error);
        if (known.Length == 0 || Names.Count(name => name.Text.Length > 0) < 2 || !(Fits || NamesBoth))
        {
            return true;
        }

        bool isDoubtful = !NamesBoth || (areWords && With(Role.Unknown).Length > 0);
        if (!isDoubtful)
        {
            return false;
        }

        // "time 12:30" is a remark.
        if (areWords && With(Role.Omega) is [] && Array.Exists(Names, name => name.Plain is [>= '0' and <= '9', ..]))
        {
            return true;
        }

        if (Omegas() is not [var omega])
        {
            return areWords || known[0] == 0;
        }

        bool firstIsOmega = omega > 0 && !layout.IsOrdered(omega) && layout.IsOrdered(0) && !layout.IsNumbered;
        bool isUnfounded = !NamesBoth && Rhos() is [0] && !layout.IsOrdered(omega);
        return firstIsOmega || isUnfounded || (!Fits && Rhos().Append(omega).Max() >= layout.Width);
    }
}
