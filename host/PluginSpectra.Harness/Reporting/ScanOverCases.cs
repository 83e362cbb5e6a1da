using PluginSpectra.Harness.Scoring;
using PluginSpectra.Harness.Scoring.Scans;

namespace PluginSpectra.Harness.Reporting;

/// <summary>One scan, in all the cases that run it.</summary>
internal sealed record ScanOverCases(Scan Scan, (Assessment Assessment, ScanResult Result)[] Cases)
{
    public static ScanOverCases[] In(Report report) =>
    [
        .. from assessment in report.Assessments
           from result in assessment.Scans
           where result.Scan.HasInterior
           group (assessment, result) by result.Scan.Key into same
           select new ScanOverCases(same.First().result.Scan, [.. same]),
    ];

    /// <summary>The cases in which the first benchmark scores any of its points.</summary>
    public int ScoredCases => Scores().Count(scores => scores.Any());

    /// <summary>The l1 from the first benchmark, averaged over the cases.</summary>
    public Measured[] MeanL1() => [.. Optimum.Mean(Scores())];

    private IEnumerable<IEnumerable<Measured>> Scores() =>
        Cases.Select(entry => Optimum.Scores(Scan, entry.Assessment.Main, Score.L1));
}
