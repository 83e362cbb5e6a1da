using PluginSpectra.Harness.Model;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Import;

/// <summary>
/// A spectrum computed elsewhere, on its rising positive frequencies. NaN marks a missing value.
/// For a correlator, <paramref name="Omega"/> holds the rising times and <paramref name="Rho"/> its values.
/// </summary>
internal sealed record SpectrumFile(double[] Omega, double[] Rho, double[]? Error)
{
    public const int MostMegabytes = 200;
    public const int MostRows = 2_000_000;

    private const int FewestRows = 3;

    /// <summary>Null for a spectrum.</summary>
    public CorrelatorKind? Kind { get; private init; }

    private IReadOnlyList<string> Warnings { get; init; } = [];

    private IReadOnlyList<StatedValue> Stated { get; init; } = [];

    /// <summary>What messages call the file.</summary>
    public static string NameOf(string path) => path == FileBytes.StandardInput ? "stdin" : path;

    /// <summary><paramref name="note"/> hears of each choice that is made.</summary>
    public static SpectrumFile Read(string path, ReadingOrder order, Action<string> note)
    {
        var reading = new Reading(NameOf(path), order, note);
        string[] lines = TableText.Read(path, reading);
        var layout = Layout.Detect(lines, reading);
        var finder = new ColumnFinder(layout, reading);
        NoteWhatIsLeftOut(layout, finder.Header, reading);

        Columns columns = finder.Find();
        HeaderMeaning.Check(finder, columns, layout, reading);
        var filter = new RowFilter(finder, columns, layout, reading);
        List<Row> rows = new RowReader(layout, columns, reading).ReadAll(lines, filter);
        List<StatedValue> inColumns = filter.OneCase();
        rows = Spectrum(rows, layout, reading);

        double[] omega = [.. rows.Select(row => row.Omega)], rho = [.. rows.Select(row => row.Rho)];
        double[]? error = ErrorColumn.Read(rows, columns, finder.NameOf(columns.Error), reading);
        if (order.Quantity == Quantity.RhoOverOmega)
        {
            reading.Note("the values are ρ/ω, as --quantity says, so they are multiplied by ω.");
            double[] TimesOmega(double[] values) => [.. values.Zip(omega, (value, frequency) => value * frequency)];
            (rho, error) = (TimesOmega(rho), error is null ? null : TimesOmega(error));
        }

        var remarks = layout.Above.Select(above => above.Text).Prepend(finder.NameOf(columns.Rho)?.Text ?? "");
        var stated = inColumns.UnionBy(StatedValue.In(remarks), value => value.Parameter);
        return new(omega, rho, error)
        {
            Kind = order.Quantity?.Kind,
            Warnings = reading.Warnings,
            Stated = [.. stated],
        };
    }

    /// <summary>The reasons to doubt that this is ρ(ω) of that oscillator.</summary>
    public IEnumerable<string> Doubts(Oscillator oscillator)
    {
        string Doubt(IGrouping<string, StatedValue> line)
        {
            var scored = line.Select(stated => stated.Parameter)
                .Select(parameter => $"{parameter.Symbol} = {Numbers.Exact(parameter.Of(oscillator))}");
            var options = line.Select(stated => $"--{stated.Parameter.Name} {Numbers.Brief(stated.Value, 12)}");
            return $"The file says '{Prose.OneLine(line.Key, longest: 200)}', but it is scored at "
                + $"{string.Join(", ", scored)}. For the file's case, use {string.Join(' ', options)}.";
        }

        var contradicted = Stated.Where(stated => stated.Contradicts(oscillator)).GroupBy(stated => stated.Quote);
        return Warnings.Concat(contradicted.Select(Doubt));
    }

    private static void NoteWhatIsLeftOut(Layout layout, Header? header, Reading reading)
    {
        var unread = layout.Above.Where(above => !Lines.IsSkipped(above.Text) && above.Line != header?.Line).ToList();
        if (unread is [var nearest, ..])
        {
            string more = unread.Count > 1 ? $", nor {Numbers.Count(unread.Count - 1, "line")} above it" : "";
            reading.Note(nearest.Line, $"'{Lines.Excerpt(nearest.Text)}' is not read as a row of the spectrum{more}.");
        }

        if (reading.Order.Lines is var (first, last))
        {
            string end = last == int.MaxValue ? "the end" : $"line {last}";
            reading.Note($"only the rows from line {first} to {end} are read, as --lines asks.");
        }

        foreach (var (column, value) in reading.Order.Where)
        {
            reading.Note($"only the rows with {column} = {value} are read, as --where asks.");
        }
    }

    private static List<Row> Spectrum(List<Row> rows, Layout layout, Reading reading)
    {
        if (reading.Order.Lines is null)
        {
            StrayRows.RequireNone(rows, reading);
        }

        int dropped = rows.RemoveAll(row => reading.IsInTime ? double.IsNaN(row.Rho) : row.Omega <= 0);
        if (dropped > 0)
        {
            string cause = reading.IsInTime ? "without a value" : "with ω ≤ 0, since ρ is odd";
            reading.Note($"left out {Numbers.Count(dropped, "row")} {cause}.");
        }

        rows = RowOrder.Sorted(rows, reading);
        if (rows.Count > MostRows)
        {
            throw reading.Refusal($"{rows.Count:N0} rows are past the limit of {MostRows:N0}. Thin them out.");
        }

        if (rows.Count(row => !double.IsNaN(row.Rho)) < FewestRows)
        {
            string need = reading.IsInTime
                ? "a correlator needs many values"
                : $"a spectrum needs at least {FewestRows} values at positive frequencies";
            throw reading.Refusal(layout.FirstRow, $"{need}, each in a row of its own.");
        }

        if (reading.IsInTime && rows[0].Omega < 0)
        {
            reading.Note("one side of t = 0 is transformed. The other is its mirror image, and only checked.");
        }

        return rows;
    }
}
