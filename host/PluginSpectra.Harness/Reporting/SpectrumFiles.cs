using PluginSpectra.Harness.Jobs;
using PluginSpectra.Harness.Scoring;
using PluginSpectra.Harness.Store;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Reporting;

/// <summary>Writes a job's spectrum and tables as CSV.</summary>
internal static class SpectrumFiles
{
    // The start of the key keeps an older run's spectrum from passing for this one's.
    private const int KeyDigits = 8;
    private const int LongestTableName = 30;

    [ThreadStatic]
    private static SpectrumCsv? csv;

    /// <summary>Those of every method and yardstick of a case.</summary>
    public static Dictionary<int, JobSummary> Export(CaseResults results, OutputFolder folder) =>
        results.Methods.Union(results.Yardsticks).ToDictionary(i => i, i => Export(results, i, folder));

    private static JobSummary Export(CaseResults results, int method, OutputFolder folder)
    {
        string key = results.Study.Job(results.Case, method).Key();
        string stem = $"{FileNames.Of(results.Case.Oscillator)}_{Names.Slug(results.Label(method))}_{key[..KeyDigits]}";
        StoredJob? stored = results.Stored(method);
        Outcome outcome = results.Outcome(method);
        string? path = null;
        if (outcome.Spectrum is { } spectrum)
        {
            path = $"spectra/{stem}.csv";
            csv ??= new();
            folder.Write(path, csv.Of(results.Case.Grid, spectrum));
            foreach (TableData table in spectrum.Tables)
            {
                folder.Write($"tables/{stem}_{Names.Slug(table.Name, LongestTableName)}.csv", Csv.Table(table));
            }
        }

        return new(
            results.Index,
            results.Label(method),
            key,
            outcome.Status,
            outcome.Reason,
            stored?.Outcome.Seconds,
            stored?.Cores,
            stored?.Machine,
            path,
            outcome.Spectrum?.Warnings ?? [],
            outcome.Spectrum?.Diagnostics ?? new Dictionary<string, double>());
    }
}
