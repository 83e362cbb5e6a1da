namespace PluginSpectra.Harness.Import;

/// <summary>The standard errors of a file, if its column plausibly holds them.</summary>
internal static class ErrorColumn
{
    // Round numbers. The first is below 1/π, so that ρ beside Im G does not pass for its error.
    private const double Small = 0.25;
    private const double LeastScatter = 0.3;
    private const double Significant = 3;
    private const double MostOfOtherSign = 0.1;
    private const double Level = 0.3;
    private const int FewestForShape = 5;

    public static double[]? Read(List<Row> rows, Columns columns, ColumnName? name, Reading reading)
    {
        if (rows.TrueForAll(row => double.IsNaN(row.Error)))
        {
            if (columns.Error is { } empty)
            {
                reading.Note($"column {empty + 1} is empty, so the values have no error.");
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
            string factor = unit < 1 ? $"|{reading.Value}|/100" : $"|{reading.Value}|";
            reading.Note($"'{name.Text}' is a relative error, so it is multiplied by {factor}.");
            return [.. rows.Select(row => row.Error * unit * Math.Abs(row.Rho))];
        }

        if (columns.ErrorIsGuessed && WhyImplausible(valued, reading.IsInTime) is { } cause)
        {
            int error = columns.Error!.Value + 1;
            string instead = $"--columns {columns.Omega + 1} {error}";
            string imaginary = reading.IsInTime ? "" : $", or {instead} --scale 1/pi if it is Im G";
            throw reading.Refusal(
                rows[0].Line,
                $"column {error} is not plausibly the error of column {columns.Rho + 1}, {cause}. "
                + $"Use {columns.AsOption()} to leave it out, {columns.AsOption()} {error} if it is the error, "
                + $"{instead} if it is {reading.Value}{imaginary}.");
        }

        return [.. rows.Select(row => row.Error)];
    }

    private static string? WhyImplausible(Row[] rows, bool isInTime)
    {
        if (Array.TrueForAll(rows, row => row.Rho == rows[0].Rho && row.Rho != 0) && rows[0].Error != rows[1].Error)
        {
            return "which is constant";
        }

        if (!isInTime && rows.Any(row => row.Error > 0) && HowLikeRealPart(rows) is { } likeness)
        {
            return likeness;
        }

        bool isSmall = rows.Sum(row => row.Error) <= Small * rows.Sum(row => Math.Abs(row.Rho));
        bool leavesThePeak = 2 * rows.Max(row => row.Error) <= rows.Max(row => Math.Abs(row.Rho));
        return isSmall || (leavesThePeak && Scatters(rows)) ? null : "which is neither much larger nor that noisy";
    }

    // Away from the resonance Im G is as small beside Re G as an error is, so only their shapes tell.
    private static string? HowLikeRealPart(Row[] rows)
    {
        double Clearly(int sign) =>
            rows.Where(row => sign * row.Rho > Significant * row.Error).Sum(row => sign * row.Rho);
        if (Math.Min(Clearly(1), Clearly(-1)) > MostOfOtherSign * rows.Sum(row => Math.Abs(row.Rho)))
        {
            return "which changes sign as Re G does";
        }

        if (rows.Length < FewestForShape)
        {
            return null;
        }

        // ρ and Im G are odd, and so grow as ω. Re G is even.
        Row first = rows[0], later = Array.Find(rows, row => row.Omega >= 2 * first.Omega);
        bool isLevel = Math.Abs(later.Rho / first.Rho - 1) < Level && Math.Abs(first.Rho) > Significant * first.Error;
        if (isLevel && later.Error / first.Error > (1 - Level) * later.Omega / first.Omega)
        {
            return "which does not vanish towards ω = 0, as Re G does not";
        }

        // At the top of Re G, Im G is as large.
        Row top = rows.MaxBy(row => Math.Abs(row.Rho));
        bool hasPeak = top != first && top != rows[^1] && Math.Abs(top.Rho) > Significant * top.Error;
        return hasPeak ? null : "which shows no peak above it, like Re G beside its resonance";
    }

    // Independent errors σ give second differences of √6 σ.
    private static bool Scatters(Row[] rows)
    {
        double Scatter(int i) => Math.Abs(rows[i - 1].Rho - 2 * rows[i].Rho + rows[i + 1].Rho) / Math.Sqrt(6);
        int inner = rows.Length - 2;
        return 2 * Enumerable.Range(1, inner).Count(i => Scatter(i) >= LeastScatter * rows[i].Error) >= inner;
    }
}
