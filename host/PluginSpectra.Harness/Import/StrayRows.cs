using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Import;

/// <summary>Refuses a count, parameters or a total that look like a row, at either end of the table.</summary>
internal static class StrayRows
{
    // Round numbers, all of them.
    private const int MostAbove = 3;
    private const int RowsOfATrend = 8;
    private const int Neighbours = 4;
    private const double StepTolerance = 0.01;

    // A row so many times its neighbours is no part of their curve, unless they fall as the flank of a peak does.
    private const double Outlier = 10;
    private const double OutlierOffTheGrid = 2;
    private const double Flank = 1.5;

    public static void RequireNone(List<Row> rows, Reading reading)
    {
        InputException Stray(Row row, string without) => reading.Refusal(
            row.Line,
            $"{reading.Argument} = {Numbers.Exact(row.Omega)}, {reading.Value} = {Numbers.Exact(row.Rho)} "
            + "does not fit the other rows, and may be a count or parameters. "
            + $"Leave it out with --lines {without}, or keep it with --lines {rows[0].Line + 1}.");

        for (int count = Math.Min(MostAbove, rows.Count - RowsOfATrend); count > 0; count--)
        {
            var (row, next) = (rows[count - 1], rows.GetRange(count, RowsOfATrend));
            bool breaksOrder = (next[0].Omega - row.Omega) * (next[1].Omega - next[0].Omega) < 0;
            if (row.Omega > 0 && (breaksOrder || StandsOut(row, next)) && IsOrdered(rows.Skip(count)))
            {
                throw Stray(row, $"{next[0].Line + 1}");
            }
        }

        List<Row> before = [.. rows.SkipLast(1).TakeLast(RowsOfATrend).Reverse()];
        if (before.Count == RowsOfATrend && LeavesAnEvenGrid(rows[^1], before) && StandsOut(rows[^1], before))
        {
            throw Stray(rows[^1], $"{rows[0].Line + 1} {before[0].Line + 1}");
        }
    }

    private static bool IsOrdered(IEnumerable<Row> rows) => Trend.IsMonotonic([.. rows.Select(row => row.Omega)]);

    private static bool StandsOut(Row row, List<Row> next)
    {
        double[] sizes = [.. next.Take(Neighbours).Select(neighbour => Math.Abs(neighbour.Rho))];
        double factor = LeavesAnEvenGrid(row, next) ? OutlierOffTheGrid : Outlier;
        return sizes.Max() > 0 && Math.Abs(row.Rho) > factor * sizes.Max() && !(sizes[0] > Flank * sizes[1]);
    }

    private static bool LeavesAnEvenGrid(Row row, List<Row> next)
    {
        double step = next[1].Omega - next[0].Omega;
        bool IsStep(Row from, Row to) => Math.Abs((to.Omega - from.Omega) / step - 1) < StepTolerance;
        return !IsStep(row, next[0]) && next.Zip(next.Skip(1), IsStep).All(isStep => isStep);
    }
}
