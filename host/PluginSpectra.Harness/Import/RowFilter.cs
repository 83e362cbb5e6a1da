using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Import;

/// <summary>Takes one spectrum from a long table, and refuses a table whose rows belong to several cases.</summary>
internal sealed class RowFilter
{
    // A column with fewer rows to a value is a function of ω, such as γ(ω), and no parameter.
    private const int FewestRowsPerCase = 3;

    private readonly Reading reading;
    private readonly (int Column, string Value)[] wanted;
    private readonly (int Column, string Name, HashSet<double> Values)[] parameters;
    private int kept;

    public RowFilter(ColumnFinder finder, Columns columns, Layout layout, Reading reading)
    {
        this.reading = reading;
        wanted = [.. reading.Order.Where.Select(condition => (finder.IndexOf(condition.Column), condition.Value))];
        parameters =
        [
            .. from column in Enumerable.Range(0, layout.Width)
               where column != columns.Omega && column != columns.Rho && column != columns.Error
               let name = finder.NameOf(column)?.Text ?? ""
               where StatedValue.Of(name, 1, "") is not null
               select (column, name, new HashSet<double>()),
        ];
    }

    public bool Keeps(string[] cells)
    {
        string At(int column) => cells.ElementAtOrDefault(column) ?? "";
        if (!Array.TrueForAll(wanted, condition => Same(At(condition.Column), condition.Value)))
        {
            return false;
        }

        kept++;
        foreach (var (column, _, values) in parameters.Where(parameter => Cells.IsNumber(At(parameter.Column))))
        {
            values.Add(Cells.RealPart(At(column)));
        }

        return true;
    }

    /// <summary>What the columns that are named like parameters say of the rows that were kept.</summary>
    public List<StatedValue> OneCase()
    {
        if (kept == 0)
        {
            throw reading.Refusal("no row has the values that --where asks for.");
        }

        List<StatedValue> stated = [];
        foreach (var (_, name, values) in parameters)
        {
            string[] texts = [.. values.Select(Numbers.Exact)];
            if (texts is [var only])
            {
                stated.Add(StatedValue.Of(name, values.Single(), $"{name} = {only}")!);
            }
            else if (texts.Length > 1 && FewestRowsPerCase * texts.Length <= kept)
            {
                throw reading.Refusal(
                    $"the table holds several spectra, at {name} = {Prose.List(texts)}. "
                    + $"Choose one, as with --where {Prose.ShellWord($"{name}={texts[0]}")}.");
            }
        }

        return stated;
    }

    private static bool Same(string one, string other) => one == other || Cells.RealPart(one) == Cells.RealPart(other);
}
