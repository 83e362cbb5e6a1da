using PluginSpectra.Harness.Jobs;
using PluginSpectra.Harness.Store;
using PluginSpectra.Harness.Studies;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Scoring.Gate;

/// <summary>
/// What an earlier run says of a study's rows. It is scored anew from the stored spectra, so the release that wrote it
/// does not matter, and it is read before the study runs, which may overwrite it.
/// </summary>
internal sealed class Baseline
{
    // A round share of the benchmark's weight: as much as a spectrum may lack and still be ranked.
    private const double MostLostCoverage = 1 - Ranking.LeastCoverage;

    private readonly List<Entry> entries = [];
    private readonly Study study;

    /// <exception cref="InputException">The earlier run is incomplete, or has no score for any row.</exception>
    public Baseline(string name, Study earlier, Func<Job, StoredJob?> find, Study study)
    {
        (Name, Earlier, this.study) = (name, earlier, study);
        var counterparts = new Counterparts(study, earlier);
        var pairs = from row in Row.In(study)
                    let old = counterparts.Of(row)
                    where old is not null
                    group (row, old.Value) by old.Value.Case;
        foreach (var inCase in pairs)
        {
            var results = new CaseResults(earlier, inCase.Key, find);
            entries.AddRange(inCase.Select(pair => Read(results, pair.Value, pair.row)).OfType<Entry>());
        }

        if (entries.Count == 0)
        {
            throw new InputException(
                $"the baseline '{name}' has nothing in common with this run: it has no score for any of these methods, "
                + $"in the same case and against the same benchmark. It has {Summary(earlier)}. "
                + "Run the same study, or make a new baseline.");
        }
    }

    /// <summary>The folder, as the user gave it.</summary>
    public string Name { get; }

    public Study Earlier { get; }

    /// <summary>How many of the study's rows it has a score for.</summary>
    public int Count => entries.Count;

    public IEnumerable<Row> Unmatched => Row.In(study).Except(entries.Select(entry => entry.Row));

    public IEnumerable<Breach> Check(IReadOnlyList<Assessment> assessments, Func<int, CaseResults> load)
    {
        int noisyRows = entries.Count(entry => entry.Reading.Noise > 0);
        return from inCase in entries.GroupBy(entry => entry.Row.Case)
               let results = load(inCase.Key)
               from entry in inCase
               let breach = Check(entry, results, entry.Row.StandingIn(assessments), noisyRows)
               where breach is not null
               select breach;
    }

    private static Breach? Check(Entry entry, CaseResults results, Standing standing, int noisyRows)
    {
        var (row, before, coverage, grid) = entry;
        bool covers = standing.Card?.Coverage >= coverage - MostLostCoverage;
        if (!covers || Reading.Of(results, row.Method, row.Benchmark, grid) is not { } now)
        {
            return new(row, Score.L1, before.L1, Now: null, Breach.Lack(standing));
        }

        double allowed = before.Allowance(now, noisyRows);
        return now.L1 - before.L1 > allowed ? new(row, Score.L1, before.L1, now.L1, Allowed: allowed) : null;
    }

    private static string Summary(Study earlier)
    {
        const int Shown = 3;
        static string Some(IEnumerable<string> words) =>
            string.Join("; ", words.Take(Shown)) + (words.Skip(Shown).Any() ? "; …" : "");

        string Labels(IEnumerable<int> indices) => Some(indices.Distinct().Select(i => earlier.Methods[i].Label));
        string cases = Some(earlier.Cases.Select(entry => $"{entry.Oscillator}"));
        string methods = Labels(earlier.Cases.SelectMany(entry => entry.Methods));
        return $"{methods} against {Labels(earlier.Benchmarks)}, at {cases}";
    }

    private Entry? Read(CaseResults results, Row old, Row row)
    {
        foreach (int method in new[] { old.Method, old.Benchmark })
        {
            if (results.Outcome(method).Status == JobStatus.Pending)
            {
                throw new InputException(
                    $"the baseline '{Name}' has no result for {Earlier.Job(results.Case, method)}. "
                    + "Keep its folder jobs whole, or run it again.");
            }
        }

        double[] omega = [.. study.Cases[row.Case].Grid.Create()];
        if (Reading.Of(results, old.Method, old.Benchmark, SharedGrid.Of(results.Omega, omega)) is not { } reading)
        {
            return null;
        }

        double coverage = results.Compare(old.Method, old.Benchmark)!.Coverage();
        return new(row, reading, coverage, SharedGrid.Of(omega, results.Omega));
    }

    /// <summary>The row and the grid are the study's, and the reading and the coverage the earlier run's.</summary>
    private sealed record Entry(Row Row, Reading Reading, double Coverage, SharedGrid Grid);
}
