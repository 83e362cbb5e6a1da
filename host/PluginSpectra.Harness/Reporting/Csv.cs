using System.Globalization;
using System.Text;
using CsvHelper;
using CsvHelper.Configuration;
using PluginSpectra.Harness.Jobs;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Reporting;

/// <summary>CSV in which numbers are exact, a missing value is an empty cell, and text is never a formula.</summary>
internal static class Csv
{
    private static readonly CsvConfiguration Settings = new(CultureInfo.InvariantCulture) { NewLine = "\n" };

    /// <summary>Each cell is a double, a string or null.</summary>
    public static string Table(IEnumerable<string> header, IEnumerable<IEnumerable<object?>> rows)
    {
        using var text = new StringWriter();
        using var csv = new CsvWriter(text, Settings);
        foreach (IEnumerable<object?> row in rows.Prepend(header))
        {
            foreach (object? cell in row)
            {
                csv.WriteField(cell is double number ? Exact(number) : Inert($"{cell}"));
            }

            csv.NextRecord();
        }

        return text.ToString();
    }

    public static string Table(TableData table) => Table(table.Columns, table.Rows.Select(row => row.Cast<object?>()));

    /// <summary>Numbers only, and millions of them, so it goes without the general writer.</summary>
    public static string Spectrum(GridSpec grid, SpectrumData spectrum, string columns = "omega,rho")
    {
        const int LongRow = 50;
        var text = new StringBuilder($"{columns},error\n", LongRow * grid.Count);
        decimal? step = DecimalStep(grid);
        for (int i = 0; i < grid.Count; i++)
        {
            double omega = grid.Frequencies?[i] ?? (double?)(step * (i + 1)) ?? grid.Step!.Value * (i + 1);
            Append(omega).Append(',');
            Append(spectrum.Rho[i]).Append(',');
            Append(spectrum.Error?[i] ?? double.NaN).Append('\n');
        }

        return text.Replace('E', 'e').ToString();

        StringBuilder Append(double value) => double.IsNaN(value) ? text : text.Append(value);
    }

    // A decimal step gives 0.14, where 7 × 0.02 in binary would not. The range keeps its multiples within a decimal's.
    private static decimal? DecimalStep(GridSpec grid) =>
        grid.Step is > 1e-9 and < 1e9 && (double)(decimal)grid.Step == grid.Step ? (decimal)grid.Step : null;

    private static string Exact(double number) => double.IsFinite(number) ? Numbers.Exact(number) : "";

    private static string Inert(string text)
    {
        string line = Prose.OneLine(text, int.MaxValue);
        return line is ['=' or '+' or '-' or '@', ..] ? "'" + line : line;
    }
}
