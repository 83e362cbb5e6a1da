using PluginSpectra.Harness.Reporting.Documents;
using PluginSpectra.Harness.Reporting.Figures;
using PluginSpectra.Harness.Scoring;
using PluginSpectra.Harness.Scoring.Regulators;
using PluginSpectra.Harness.Scoring.Scans;
using PluginSpectra.Harness.Store;
using PluginSpectra.Harness.Studies;
using PluginSpectra.Harness.Workers;

namespace PluginSpectra.Harness.Reporting;

/// <summary>Does all that needs a case's spectra while they are in memory: scores, CSV files and figures.</summary>
internal sealed class CaseReporter
{
    // Round numbers that keep a large study's report quick.
    public const int MostCaseFigures = 100;
    public const int MostScannedCases = 12;

    /// <summary>At most about 16 MB of the page.</summary>
    private const double MostExplorerPoints = 3e6;

    private readonly Study study;
    private readonly OutputFolder folder;
    private readonly Assessor assessor;
    private readonly HashSet<int> drawn, scanned, explorable;

    public CaseReporter(Study study, OutputFolder folder, Assessor assessor, bool allFigures)
    {
        (this.study, this.folder, this.assessor) = (study, folder, assessor);
        Labels = new(study);
        Cases = [.. Enumerable.Range(0, study.Cases.Length)];
        bool Varies(StudyCase entry) => RegulatorFamily.In(study, entry).Any() || Scan.In(study, entry).Any();
        int[] varied = Array.FindAll(Cases, i => Varies(study.Cases[i]));
        drawn = [.. allFigures ? Cases : Spread.Evenly(Cases, MostCaseFigures)];
        scanned = [.. allFigures ? Cases : Spread.Evenly(varied, MostScannedCases)];
        explorable = Explorable(study, Cases);
    }

    public Labels Labels { get; }

    public int[] Cases { get; }

    public CaseResults Load(int index) => new(study, index, folder.Jobs.Find);

    public CaseReport Report(int index, int threads)
    {
        CaseResults results = Load(index);
        Dictionary<int, JobSummary> exported = [];
        var scoring = results.Yardsticks.SelectMany(yardstick =>
            results.Methods.Select(Action (method) => () => results.Card(method, yardstick)));
        Lanes.Do(threads, [() => exported = SpectrumFiles.Export(results, folder), .. scoring]);

        Assessment assessment = assessor.Assess(results);
        bool isScanned = scanned.Contains(index);
        Figure? spectra = null;
        Figure[] regulators = [], scans = [];
        byte[]? explorer = null;
        Lanes.Do(
            threads,
            () => spectra = drawn.Contains(index) ? SpectrumPanels.CaseFigure(results, assessment, Labels) : null,
            () => explorer = explorable.Contains(index) ? ExplorerData.Case(results, assessment, Labels) : null,
            () => regulators = isScanned ? [.. new RegulatorFigures(results, assessment, Labels).All()] : [],
            () => scans = isScanned ? [.. new ScanFigures(assessment, Labels).All()] : []);

        var jobs = results.Methods.ToDictionary(method => method, method => exported[method]);
        JobSummary? auditJob = results.Audit is { } audit ? exported[audit] : null;
        return new(results.Case.Oscillator, assessment, jobs, auditJob, spectra, regulators, scans, explorer);
    }

    private static HashSet<int> Explorable(Study study, int[] all)
    {
        double Points(StudyCase entry) =>
            Math.Min(entry.Grid.Count, Thinning.MostPoints) * (1.0 + study.MethodsToRun(entry).Count());

        double share = Math.Min(1, MostExplorerPoints / study.Cases.Sum(Points));
        return [.. Spread.Evenly(all, (int)Math.Max(1, all.Length * share))];
    }
}
