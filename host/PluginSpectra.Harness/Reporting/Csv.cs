using System.Globalization;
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

    private static string Exact(double number) => double.IsFinite(number) ? Numbers.Exact(number) : "";

    private static string Inert(string text)
    {
        string line = Prose.OneLine(text, int.MaxValue);
        return line is ['=' or '+' or '-' or '@', ..] ? "'" + line : line;
    }
}
