using PluginSpectra.Harness.Jobs;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Plugins;

/// <summary>Holds what a method returns to the contract, and brings it into the form that is stored.</summary>
internal static class SpectrumInspection
{
    private const int MostWarnings = 20;
    private const long MostBatchValues = 500_000;
    private const int FewestBatches = 4;

    /// <exception cref="PluginFaultException">The spectrum breaks the contract.</exception>
    public static SpectrumData Inspect(Spectrum? spectrum, FrequencyGrid grid)
    {
        if (spectrum is null)
        {
            throw new PluginFaultException("it returned no spectrum.");
        }

        HashSet<int> missing = [.. spectrum.Missing];
        if (missing.Any(index => index < 0 || index >= grid.Count))
        {
            throw new PluginFaultException($"it marked a point as missing that is not among the {grid.Count} of the grid.");
        }

        double[] rho = Column(spectrum.Values, "value");
        double[]? error = spectrum.Errors is null ? null : Column(spectrum.Errors, "error");
        return missing.Count == grid.Count ? throw new DeclinedException(string.Join(' ', ["it has no answer at any of these frequencies.", .. spectrum.Warnings]))
            : error is not null && Array.Exists(error, value => value < 0) ? throw new PluginFaultException("it returned a negative standard error.")
            : new(
                rho,
                error,
                spectrum.Batches.Count < 2 ? [] : [.. Merged([.. spectrum.Batches.Select(batch => Column(batch, "batch value"))]).Select(batch => Array.ConvertAll(batch, Shortened))],
                [.. spectrum.Warnings.Take(MostWarnings).Select(warning => Prose.OneLine(warning))],
                spectrum.Diagnostics.DistinctBy(pair => Prose.OneLine(pair.Key)).ToDictionary(pair => Prose.OneLine(pair.Key), pair => pair.Value),
                [.. spectrum.Tables.Select(Inspect)]);

        double[] Column(IReadOnlyList<double> values, string noun)
        {
            if (values.Count != grid.Count)
            {
                throw new PluginFaultException($"it returned the wrong number of points: {Numbers.Count(values.Count, noun)} for a grid of {grid.Count}.");
            }

            return [.. values.Select((value, i) => missing.Contains(i) ? double.NaN
                : double.IsFinite(value) ? value
                : throw new PluginFaultException($"it returned {value} as the {noun} at ω = {Numbers.Brief(grid[i], 6)}."))];
        }
    }

    // On a dense grid the batches would dwarf the spectrum. The means of pairs are still independent and equally weighted.
    private static double[][] Merged(double[][] batches) => (long)batches.Length * batches[0].Length > MostBatchValues && batches.Length % 2 == 0 && batches.Length >= 2 * FewestBatches
        ? Merged([.. batches.Chunk(2).Select(pair => pair[0].Zip(pair[1], (one, other) => (one + other) / 2).ToArray())])
        : batches;

    // Batches only give error bars, and are most of a stored job. Seven digits halve it.
    private static double Shortened(double value)
    {
        double scale = Math.Pow(10, 6 - Math.Floor(Math.Log10(Math.Abs(value))));
        return scale is >= 1 and <= 1e22 ? Math.Round(value * scale) / scale : value;
    }

    private static TableData Inspect(Table table) =>
        table.Columns.Count > 0 && table.Rows.All(row => row.Count == table.Columns.Count && row.All(double.IsFinite))
            ? new(Prose.OneLine(table.Name), [.. table.Columns.Select(column => Prose.OneLine(column))], [.. table.Rows.Select(row => row.ToArray())])
            : throw new PluginFaultException($"its table '{table.Name}' needs one finite number per column in every row.");
}
