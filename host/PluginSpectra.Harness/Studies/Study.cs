using System.Text.Json.Serialization;
using PluginSpectra.Harness.Jobs;
using PluginSpectra.Harness.Regulators;
using PluginSpectra.Harness.Reporting;

namespace PluginSpectra.Harness.Studies;

/// <summary>An oscillator on a grid, and the indices of the methods that are scored on it.</summary>
internal sealed record StudyCase(Oscillator Oscillator, GridSpec Grid, int[] Methods);

internal enum FigureKind
{
    Spectra,
    Regulator,
    Poles,
}

/// <summary>A figure that a study asks for. <paramref name="Labels"/> name its methods, or its regulators.</summary>
internal sealed record StudyFigure(
    string Name,
    FigureKind Kind,
    string Title,
    string[] Labels,
    int[] Cases,
    int[] Methods,
    ProfileRequest[] Regulators,
    double[]? Omega,
    double[]? Inset,
    bool Transitions);

/// <summary>
/// A validated study. <paramref name="Benchmarks"/> are indices into <paramref name="Methods"/>, and run on every case.
/// <paramref name="Leaderboard"/> names the suite, where the methods are to be ranked over all the cases.
/// </summary>
internal sealed record Study(
    string Title,
    long Seed,
    StudyCase[] Cases,
    PluginSetting[] Methods,
    int[] Benchmarks,
    StudyFigure[] Figures,
    Audit? Audit = null,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] Optimization? Optimization = null,
    string? Leaderboard = null)
{
    /// <summary>The choices that were made in reading users' files. They are no findings.</summary>
    public string[]? Notes { get; init; }

    /// <summary>Whether the cases are one oscillator on several grids, as files on different frequencies are.</summary>
    public bool HasUnlikeGrids() => Cases is [var first, var second, ..] && first.Oscillator == second.Oscillator;

    public IEnumerable<int> MethodsToRun(StudyCase studyCase) => Benchmarks.Union(studyCase.Methods);

    /// <summary>The methods that others are measured from: the benchmarks, and then the audit's.</summary>
    public int[] Yardsticks() => Audit is null ? Benchmarks : [.. Benchmarks.Union([Audit.Method])];

    public Job Job(StudyCase studyCase, int method) => new(studyCase.Oscillator, studyCase.Grid, Methods[method], Seed);

    /// <summary>Each job once, however often and however it was asked for. The audit's are not among them.</summary>
    public IEnumerable<Job> Jobs() => Cases
        .SelectMany(studyCase => MethodsToRun(studyCase).Select(method => Job(studyCase, method)))
        .DistinctBy(job => job.Key());

    /// <summary>The jobs that only the audit needs.</summary>
    public IEnumerable<Job> AuditJobs() =>
        from index in Audit?.Cases ?? []
        where !MethodsToRun(Cases[index]).Contains(Audit!.Method)
        select Job(Cases[index], Audit!.Method);
}
