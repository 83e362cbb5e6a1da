namespace PluginSpectra.Harness.Import;

/// <summary>The standard errors of a file, if its column plausibly holds them.</summary>
internal static class ErrorColumn
{
    // Round numbers. The first is below 1/π, so that ρ beside Im G does not pass for its error.
    private const double Small = 0.25;
    private const double LeastScatter = 0.3;
    private const double Significant = 3;
    private const double MostOfOtherSign = 0.1;

    public static double[]? Read(List<Row> rows, Columns columns, ColumnName? name, Reading reading)
    {
        if (rows.TrueForAll(row => double.IsNaN(row.Error)))
        {
            if (columns.Error is { } empty)
            {
                reading.Note($"column {empty + 1} is empty, so the spectrum has no error.");
            }

            return null;
        }

        Row[] valued = [.. rows.Where(row => !double.IsNaN(row.Rho))];
        foreach (Row bad in valued.Where(row => !(row.Error >= 0)))
        {
            throw reading.Refusal(
                bad.Line,
                $"the standard error is {(bad.Error < 0 ? "negative" : "missing")}. "
                + $"If that column holds something else, choose with --columns, as in {columns.AsOption()}.");
        }

        if (name is { Role: Role.Error, RelativeUnit: { } unit })
        {
            string factor = unit < 1 ? "|ρ|/100" : "|ρ|";
            reading.Note($"'{name.Text}' is a relative error, so it is multiplied by {factor}.");
            return [.. rows.Select(row => row.Error * unit * Math.Abs(row.Rho))];
        }

        if (columns.ErrorIsGuessed && WhyImplausible(valued) is { } cause)
        {
            int error = columns.Error!.Value + 1;
            throw reading.Refusal(
                rows[0].Line,
                $"column {error} is not plausibly the error of column {columns.Rho + 1}, {cause}. "
                + $"Use {columns.AsOption()} to leave it out, {columns.AsOption()} {error} if it is the error, "
                + $"--columns {columns.Omega + 1} {error} if it is ρ, "
                + $"or --columns {columns.Omega + 1} {error} --scale 1/pi if it is Im G.");
        }

        return [.. rows.Select(row => row.Error)];
    }

    private static string? WhyImplausible(Row[] rows)
    {
        if (Array.TrueForAll(rows, row => row.Rho == rows[0].Rho && row.Rho != 0) && rows[0].Error != rows[1].Error)
        {
            return "which is constant";
        }

        double size = rows.Sum(row => Math.Abs(row.Rho));
        double Clearly(int sign) =>
            rows.Where(row => sign * row.Rho > Significant * row.Error).Sum(row => sign * row.Rho);
        if (Math.Min(Clearly(1), Clearly(-1)) > MostOfOtherSign * size)
        {
            return "which changes sign as Re G does";
        }

        bool isSmall = rows.Sum(row => row.Error) <= Small * size;
        bool leavesThePeak = 2 * rows.Max(row => row.Error) <= rows.Max(row => Math.Abs(row.Rho));
        return isSmall || (leavesThePeak && Scatters(rows)) ? null : "which is neither much larger nor that noisy";
    }

    // Independent errors σ give second differences of √6 σ.
    private static bool Scatters(Row[] rows)
    {
        double Scatter(int i) => Math.Abs(rows[i - 1].Rho - 2 * rows[i].Rho + rows[i + 1].Rho) / Math.Sqrt(6);
        int inner = rows.Length - 2;
        return 2 * Enumerable.Range(1, inner).Count(i => Scatter(i) >= LeastScatter * rows[i].Error) >= inner;
    }
}
