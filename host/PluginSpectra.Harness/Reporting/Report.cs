using PluginSpectra.Harness.Jobs;
using PluginSpectra.Harness.Reporting.Documents;
using PluginSpectra.Harness.Scoring;
using PluginSpectra.Harness.Store;
using PluginSpectra.Harness.Studies;

namespace PluginSpectra.Harness.Reporting;

/// <summary>What is kept of a case once its spectra are out of memory. A large study draws only some cases.</summary>
internal sealed record CaseReport(
    Oscillator Oscillator,
    Assessment Assessment,
    IReadOnlyDictionary<int, JobSummary> Jobs,
    JobSummary? AuditJob,
    Figure? Spectra,
    IReadOnlyList<Figure> RegulatorFigures,
    IReadOnlyList<Figure> ScanFigures,
    byte[]? Explorer);

/// <summary>Everything that a report draws on. <paramref name="Load"/> reads a case's spectra again.</summary>
internal sealed record Report(
    RunRecord Record, Labels Labels, IReadOnlyList<CaseReport> Cases, Func<int, CaseResults> Load)
{
    /// <summary>Up to so many cases are each shown in full, and more in summary.</summary>
    public const int FewCases = 12;

    public Study Study => Record.Study;

    /// <summary>One table of the methods stands for the rankings of the cases.</summary>
    public bool IsSummedUp => Cases.Count > FewCases || Study.Leaderboard is not null;

    /// <summary>The first benchmark, which decides who is called the best.</summary>
    public int Benchmark => Study.Benchmarks[0];

    public IEnumerable<Assessment> Assessments => Cases.Select(entry => entry.Assessment);

    public bool RanksOneMethod =>
        Assessments.SelectMany(assessment => assessment.Main.Ranked).DistinctBy(one => one.Method).Count() == 1;

    /// <summary>Each job once. The audit's own are not among them, so they never fail a run.</summary>
    public IEnumerable<(int Method, JobSummary Job)> Jobs() => Cases
        .SelectMany(entry => entry.Jobs.Select(pair => (Method: pair.Key, Job: pair.Value)))
        .DistinctBy(entry => entry.Job.Key);

    public int Count(JobStatus status) => Jobs().Count(entry => entry.Job.Status == status);
}
