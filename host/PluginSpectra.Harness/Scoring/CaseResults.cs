using System.Collections.Concurrent;
using PluginSpectra.Harness.Jobs;
using PluginSpectra.Harness.Store;
using PluginSpectra.Harness.Studies;

namespace PluginSpectra.Harness.Scoring;

/// <summary>The stored results of one case, by method index. Spectra are in memory only a case at a time.</summary>
internal sealed class CaseResults
{
    private static readonly Outcome Absent = new(
        JobStatus.Pending,
        0,
        "it has no stored result: it is still queued, the run was interrupted, or its file is damaged.");

    private readonly Dictionary<int, StoredJob?> jobs = [];
    private readonly ConcurrentDictionary<Pair, ScoreCard> cards = [];

    public CaseResults(Study study, int index, Func<Job, StoredJob?> find)
    {
        (Study, Index, Case) = (study, index, study.Cases[index]);
        Omega = [.. Case.Grid.Create()];

        // One job under two labels is one object.
        foreach (var alike in Methods.Union(Yardsticks).GroupBy(method => study.Methods[method].Identity()))
        {
            StoredJob? stored = find(study.Job(Case, alike.First()));
            foreach (int method in alike)
            {
                jobs[method] = stored;
            }
        }
    }

    public Study Study { get; }

    public int Index { get; }

    public StudyCase Case { get; }

    public double[] Omega { get; }

    public IEnumerable<int> Methods => Study.MethodsToRun(Case);

    /// <summary>The audit's method, if it covers this case.</summary>
    public int? Audit => Study.Audit?.Covers(Index) == true ? Study.Audit.Method : null;

    /// <summary>The benchmarks, and then the audit's method.</summary>
    public IEnumerable<int> Yardsticks => Audit is null ? Study.Benchmarks : Study.Yardsticks();

    public StoredJob? Stored(int method) => jobs.GetValueOrDefault(method);

    public Outcome Outcome(int method) => Stored(method)?.Outcome ?? Absent;

    public SpectrumData? Spectrum(int method) => Outcome(method).Spectrum;

    public string Label(int method) => Study.Methods[method].Label;

    /// <summary>Whether these are one job under two labels.</summary>
    public bool Same(int one, int other) => Study.Methods[one].Identity() == Study.Methods[other].Identity();

    /// <summary>Null where nothing was computed here.</summary>
    public double? Seconds(int method) =>
        ImportedData.Of(Study.Methods[method]) is null ? Stored(method)?.Outcome.Seconds : null;

    /// <summary>The methods that have a spectrum, benchmarks first.</summary>
    public IEnumerable<(int Method, SpectrumData Spectrum)> Spectra() =>
        Methods.Where(method => Spectrum(method) is not null).Select(method => (method, Spectrum(method)!));

    /// <summary>Null unless both have a spectrum.</summary>
    public Comparison? Compare(int method, int benchmark) => (Spectrum(method), Spectrum(benchmark)) switch
    {
        ({ } spectrum, { } reference) => new(Omega, spectrum.Rho, reference.Rho, Case.Oscillator.Gamma),
        _ => null,
    };

    /// <summary>Null unless both have a spectrum. Any thread may ask.</summary>
    public ScoreCard? Card(int method, int benchmark)
    {
        if (Spectrum(method) is not { } spectrum || Spectrum(benchmark) is not { } reference)
        {
            return null;
        }

        return cards.GetOrAdd(
            new(method, benchmark), _ => ScoreCard.Of(Omega, spectrum, reference, Case.Oscillator.Gamma));
    }

    private sealed record Pair(int Method, int Benchmark);
}
