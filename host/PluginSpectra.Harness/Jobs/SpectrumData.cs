namespace PluginSpectra.Harness.Jobs;

internal sealed record TableData(string Name, string[] Columns, double[][] Rows)
{
    /// <summary>All NaN where there is no such column.</summary>
    public double[] Column(string name)
    {
        int index = Array.IndexOf(Columns, name);
        return Array.ConvertAll(Rows, row => index < 0 ? double.NaN : row[index]);
    }
}

/// <summary>A <see cref="Spectrum"/> after inspection. NaN marks a missing point, and all others are finite.</summary>
internal sealed record SpectrumData(
    double[] Rho,
    double[]? Error,
    double[][] Batches,
    string[] Warnings,
    IReadOnlyDictionary<string, double> Diagnostics,
    TableData[] Tables)
{
    /// <summary>The diagnostic in which a method states its numerical error, in l1.</summary>
    public const string ErrorEstimate = "error-estimate";

    public TableData? FindTable(string name) => Array.Find(Tables, table => table.Name == name);
}
