using PluginSpectra.Harness.Correlators;
using PluginSpectra.Harness.Jobs;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Plugins;

/// <summary>Holds what a method returns to the contract, and brings it into the form that is stored.</summary>
internal static class SpectrumInspection
{
    /// <summary>A round figure, which keeps a method that warns in a loop from flooding the report.</summary>
    private const int MostWarnings = 20;

    /// <exception cref="PluginFaultException">The spectrum breaks the contract.</exception>
    public static SpectrumData Inspect(Spectrum? spectrum, FrequencyGrid grid, Oscillator oscillator)
    {
        if (spectrum is null)
        {
            throw new PluginFaultException("it returned no spectrum.");
        }

        spectrum = InFrequency(spectrum, grid, oscillator);
        HashSet<int> missing = MissingPoints(spectrum, grid);
        double[] rho = Column(spectrum.Values, "value", grid, missing);
        double[]? error = spectrum.Errors is null ? null : Column(spectrum.Errors, "error", grid, missing);
        if (missing.Count == grid.Count)
        {
            const string Reason = "it has no answer at any of these frequencies.";
            throw new DeclinedException(string.Join(' ', spectrum.Warnings.Prepend(Reason)));
        }

        if (error is not null && Array.Exists(error, value => value < 0))
        {
            throw new PluginFaultException("it returned a negative standard error.");
        }

        double[][] batches = Batches(spectrum, grid, missing);
        TableData[] tables = [.. spectrum.Tables.Where(IsWellFormed).Select(Stored)];
        return new(rho, error, batches, Warnings(spectrum), Diagnostics(spectrum), tables);
    }

    private static Spectrum InFrequency(Spectrum spectrum, FrequencyGrid grid, Oscillator oscillator)
    {
        if (spectrum.Correlator is not { } correlator)
        {
            return spectrum;
        }

        if (spectrum is not { Errors: null, Batches: [], Missing.Count: 0 })
        {
            throw new PluginFaultException(
                "it returned a correlator in a Spectrum that has Errors, Batches or Missing. "
                + "Set errors and batches on the Correlator, and leave out the times that have no value.");
        }

        Spectrum transformed = CorrelatorTransform.ToSpectrum(correlator, oscillator, grid);
        return new(transformed.Values)
        {
            Errors = transformed.Errors,
            Batches = transformed.Batches,
            Missing = transformed.Missing,
            Warnings = [.. transformed.Warnings, .. spectrum.Warnings],
            Diagnostics = spectrum.Diagnostics,
            Tables = spectrum.Tables,
        };
    }

    private static HashSet<int> MissingPoints(Spectrum spectrum, FrequencyGrid grid)
    {
        if (spectrum.Missing.Any(index => index < 0 || index >= grid.Count))
        {
            throw new PluginFaultException(
                $"it marked a point as missing that is not among the {grid.Count} of the grid.");
        }

        return [.. spectrum.Missing];
    }

    /// <summary>One number per frequency: NaN where the point is missing, and finite elsewhere.</summary>
    private static double[] Column(IReadOnlyList<double> values, string noun, FrequencyGrid grid, HashSet<int> missing)
    {
        if (values.Count != grid.Count)
        {
            string count = Numbers.Count(values.Count, noun);
            throw new PluginFaultException(
                $"it returned the wrong number of points: {count} for a grid of {grid.Count}.");
        }

        double[] column = [.. values];
        for (int i = 0; i < column.Length; i++)
        {
            if (missing.Count > 0 && missing.Contains(i))
            {
                column[i] = double.NaN;
            }
            else if (!double.IsFinite(column[i]))
            {
                string omega = Numbers.Brief(grid[i], 6);
                throw new PluginFaultException($"it returned {column[i]} as the {noun} at ω = {omega}.");
            }
        }

        return column;
    }

    private static double[][] Batches(Spectrum spectrum, FrequencyGrid grid, HashSet<int> missing)
    {
        // One batch has no scatter.
        if (spectrum.Batches.Count < 2)
        {
            return [];
        }

        double[][] batches = [.. spectrum.Batches.Select(batch => Column(batch, "batch value", grid, missing))];
        return StoredBatches.From(batches);
    }

    private static Dictionary<string, double> Diagnostics(Spectrum spectrum)
    {
        Dictionary<string, double> diagnostics = [];
        foreach (var (name, value) in spectrum.Diagnostics)
        {
            diagnostics.TryAdd(Prose.OneLine(name), value);
        }

        return diagnostics;
    }

    // A table is an aside, and never costs the spectrum.
    private static string[] Warnings(Spectrum spectrum)
    {
        var onTables = spectrum.Tables.Where(table => !IsWellFormed(table))
            .Select(table => $"Its table '{table.Name}' is left out: it needs one finite number in every cell.");
        return [.. spectrum.Warnings.Concat(onTables).Take(MostWarnings).Select(warning => Prose.OneLine(warning))];
    }

    private static bool IsWellFormed(Table table) =>
        table.Columns.Count > 0 && table.Rows.All(row => row.Count == table.Columns.Count && row.All(double.IsFinite));

    private static TableData Stored(Table table)
    {
        string[] columns = [.. table.Columns.Select(column => Prose.OneLine(column))];
        return new(Prose.OneLine(table.Name), columns, [.. table.Rows.Select(row => row.ToArray())]);
    }
}
