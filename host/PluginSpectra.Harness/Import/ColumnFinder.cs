using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Import;

/// <summary>Finds the columns by the user's choice, else by the header, else by position.</summary>
internal sealed class ColumnFinder
{
    // Fewer rows rise or fall throughout by chance too often to prove anything.
    private const int FewestForTrend = 8;

    private readonly Layout layout;
    private readonly Reading reading;
    private readonly Header[] candidates;
    private readonly GraceSet? set;

    public ColumnFinder(Layout layout, Reading reading)
    {
        (this.layout, this.reading) = (layout, reading);
        candidates = Header.Candidates(layout);
        Header = Header.Among(candidates);
        set = GraceSet.Above(layout);
    }

    public Header? Header { get; }

    private string Usage => reading.IsInTime ? "TIME VALUE [ERROR]" : "OMEGA RHO [ERROR]";

    private string WayOut => $"Name the columns {(reading.IsInTime ? "t, C" : "omega, rho")} and error, "
        + $"or choose them with --columns {Usage}, by name or by number.";

    /// <summary>Null where no header names the column.</summary>
    public ColumnName? NameOf(int? column) => column is { } index && Header?.Names.Length >= layout.Filled
        ? Header.Names.ElementAtOrDefault(index)
        : null;

    public Columns Find()
    {
        Columns columns = reading.Order.Columns.Count > 0 ? ByChoice() : ByItself();
        string From(int column) =>
            $"column {column + 1}" + (NameOf(column) is { } name ? $" ('{Lines.Excerpt(name.Text)}')" : "");
        string error = columns.Error is { } column ? $"the standard error from {From(column)}" : "no error";
        string part = columns.RhoPart == Part.Unsaid ? "" : $"the {Names.Normalize($"{columns.RhoPart}")} part of ";
        reading.Note(
            $"{reading.Argument} is read from {From(columns.Omega)}, "
            + $"{reading.Value} from {part}{From(columns.Rho)} and {error}, {Ground()}.");
        return columns;
    }

    /// <summary>A whole number is a position, even where the header's names are numbers.</summary>
    public int IndexOf(string name)
    {
        if (int.TryParse(name, out int number) && number >= 1 && number <= layout.Width)
        {
            return number - 1;
        }

        Header[] headers = [.. candidates.Where(header => header.Fits).Prepend(Header).OfType<Header>()];
        foreach (Header header in headers.Concat(candidates).Where(header => header.Names.Length >= layout.Filled))
        {
            var named = Enumerable.Range(0, Math.Min(header.Names.Length, layout.Width));
            int[] Matching(Func<ColumnName, bool> matches) => [.. named.Where(i => matches(header.Names[i]))];

            // t and T are different columns.
            int[][] matches =
            [
                Matching(known => known.Text == name),
                Matching(known => Names.Same(known.Text, name)),
                Matching(known => Names.Same(known.Plain, name)),
            ];
            if (Array.Find(matches, found => found.Length > 0) is { } columns)
            {
                return columns is [var only]
                    ? only
                    : throw reading.Refusal(header.Line, $"several columns are called '{name}'. Give its number.");
            }
        }

        var numbers = Enumerable.Range(1, layout.Width).Select(column => $"{column}");
        var known = headers.FirstOrDefault()?.Names.Select(known => known.Text) ?? numbers;
        throw reading.Refusal($"there is no column '{name}'. {Names.Suggest(name, known)}");
    }

    private string Ground() => (Header, set) switch
    {
        _ when reading.Order.Columns.Count > 0 => "as --columns asks",
        ({ } header, _) => $"by the header on line {header.Line + 1}",
        (_, { } grace) => $"by Grace's type {grace.Type} on line {grace.Line + 1}",
        _ => "since no header names the columns",
    };

    private Columns ByChoice()
    {
        string[] names = [.. reading.Order.Columns];
        Part part = Part.Unsaid;
        if (names is [_, var rho, ..] && rho.Split(':', 2) is [("re" or "im") and var prefix, var column])
        {
            (part, names[1]) = (prefix == "re" ? Part.Real : Part.Imaginary, column);
        }

        int[] indices = Array.ConvertAll(names, IndexOf);
        if (indices.Length is not (2 or 3) || indices.Distinct().Count() < indices.Length)
        {
            throw new InputException($"--columns takes two or three different columns: {Usage}.");
        }

        return new(indices[0], indices[1], indices.Length == 3 ? indices[2] : null) { RhoPart = part };
    }

    private Columns ByItself()
    {
        Columns columns = Header is null ? set?.Columns(layout, reading) ?? ByPosition() : ByHeader(Header);
        bool isSwapped = !layout.IsOrdered(columns.Omega) && layout.IsOrdered(columns.Rho);
        if (isSwapped && layout.Sample(columns.Rho).Length >= FewestForTrend)
        {
            int other = layout.Sample(columns.Omega).Distinct().Count() > 1 ? columns.Omega : columns.Rho + 1;
            throw reading.Refusal(
                layout.FirstRow,
                $"column {columns.Rho + 1} runs like a {(reading.IsInTime ? "time" : "frequency")}, "
                + $"and column {columns.Omega + 1} does not. If it holds {reading.Argument}, "
                + $"say so with --columns, as in --columns {columns.Rho + 1} {other + 1}.");
        }

        return columns;
    }

    private Columns ByHeader(Header header)
    {
        InputException Unclear(string cause, string? wayOut = null) =>
            reading.Refusal(header.Line, $"the header '{header}' {cause}. {wayOut ?? WayOut}");

        if (header.Omegas() is not [var omega])
        {
            throw Unclear($"does not say which one column holds {reading.Argument}");
        }

        int[] series = Array.FindAll(header.Rhos(), column => IsTheSeries(header.Names[column]));
        if ((series is [] ? header.Rhos() : series) is not [var rho] || header.Names[rho].IsOtherFunction)
        {
            HeaderMeaning.RequireQuantity(header.Names[omega], value: null, header, reading);
            int[] imaginary = Array.FindAll(header.Rhos(), column => header.Names[column].IsImaginaryPart);
            bool isOfG = imaginary.Length == 1 && header.With(Role.Rho) is [] && !reading.IsInTime;
            throw Unclear(
                $"does not say which one column holds {reading.Value}",
                isOfG ? $"For ρ = Im G/π, use --columns {omega + 1} {imaginary[0] + 1} --scale 1/pi." : WayOut);
        }

        if (header.Names.Length < layout.Filled || Math.Max(omega, rho) >= layout.Width)
        {
            throw Unclear($"names {header.Count} columns, but line {layout.FirstRow + 1} has {layout.Filled}");
        }

        // "rho_std_method" has more right to be ρ than a name that says nothing.
        int[] errors = Array.FindAll(header.With(Role.Error), i => header.Names[i].IsErrorOf(header.Names[rho]));
        if (series is [] && header.Names[rho].Role == Role.Unknown && errors.Length < header.With(Role.Error).Length)
        {
            throw Unclear($"does not say which one column holds {reading.Value}");
        }

        return errors switch
        {
            [var error] when error < layout.Width =>
                new(omega, rho, error) { ErrorIsGuessed = header.Names[error].IsSigma },
            [] or [_] => new(omega, rho, null),
            _ => throw Unclear("does not say which one column holds the error"),
        };
    }

    private bool IsTheSeries(ColumnName name) =>
        reading.IsInTime && (name.IsSeries || name.Correlator == reading.Order.Quantity);

    private Columns ByPosition()
    {
        if (layout.Filled < 3)
        {
            if (layout.IsNumbered && layout.Sample(0).Length >= FewestForTrend)
            {
                reading.Warnings.Add(
                    $"Its first column is read as {reading.Argument}, though it may only count the rows. "
                    + $"--columns 1 2 says that it is {reading.Argument}.");
            }

            return new(0, 1, null);
        }

        bool countsRows = layout.IsNumbered && (layout.IsOrdered(1) || layout.Filled > 3);
        if (layout.Filled > 3 || countsRows)
        {
            string counter = countsRows ? ", the first of which counts the rows" : "";
            string flat = layout.Filled > layout.Sample(0).Length ? " If the table is transposed, turn it." : "";
            throw reading.Refusal(
                layout.FirstRow,
                $"there are {layout.Filled} columns{counter}, "
                + $"and no header says which hold {reading.Argument} and {reading.Value}. {WayOut}{flat}");
        }

        return new(0, 1, 2) { ErrorIsGuessed = true };
    }
}
