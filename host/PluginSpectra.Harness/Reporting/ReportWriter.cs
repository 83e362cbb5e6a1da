using System.Text.Json.Nodes;
using PluginSpectra.Harness.Reporting.Documents;
using PluginSpectra.Harness.Reporting.Figures;
using PluginSpectra.Harness.Reporting.Sections;
using PluginSpectra.Harness.Reporting.Tables;
using PluginSpectra.Harness.Scoring;
using PluginSpectra.Harness.Scoring.Regulators;
using PluginSpectra.Harness.Scoring.Scans;
using PluginSpectra.Harness.Store;
using PluginSpectra.Harness.Studies;

namespace PluginSpectra.Harness.Reporting;

/// <summary>What is asked of a report beyond the usual: every case drawn, and the figures as PDF too.</summary>
internal sealed record ReportOptions(bool AllFigures = false, bool Pdf = false);

/// <summary>Writes every derived file of an output folder, as a pure function of the record and the store.</summary>
internal sealed class ReportWriter(Assessor assessor, IEnumerable<IReportSection> sections)
{
    // Round numbers that keep a large study's report quick.
    public const int MostCaseFigures = 100;
    public const int MostScannedCases = 12;

    /// <summary>At most about 16 MB of the page.</summary>
    private const double MostExplorerPoints = 3e6;

    /// <summary>Each thread holds the spectra of a case.</summary>
    private const int MostThreads = 8;

    public Report Write(OutputFolder folder, RunRecord record, int cores, ReportOptions options, Action<string> warn)
    {
        int threads = Math.Min(cores, MostThreads);
        Report report = Assess(folder, record, threads, options.AllFigures);
        Block[][] parts = Chores.Map(threads, [.. sections], section => section.Write(report).ToArray());
        Block[] body = [.. parts.SelectMany(part => part)];
        var contents = new Contents([.. body.OfType<Heading>().Where(heading => heading.Level == Heading.Section)]);
        Block[] blocks = [new Heading(1, record.Study.Title), contents, .. body];

        ReadOnlyMemory<byte> page = default;
        Chores.Run(
            threads,
            () => WriteAllButThePage(folder, report, blocks, options, warn),
            () => page = Html.Render(record.Study.Title, blocks));
        folder.Write(OutputFolder.PageFile, page.Span);
        return report;
    }

    private static void WriteAllButThePage(
        OutputFolder folder, Report report, Block[] blocks, ReportOptions options, Action<string> warn)
    {
        folder.Write(report.Record);
        folder.Write(OutputFolder.ScoresFile, ScoresFile.Render(report));
        WriteTex(folder, report, warn);
        if (report.Study.Optimization is { } found)
        {
            folder.Write(OptimumFile.FileName, OptimumFile.Render(report, found));
        }

        foreach (Figure figure in Block.Unfolded(blocks).OfType<Figure>().DistinctBy(figure => figure.Name))
        {
            WriteFigure(folder, figure, options.Pdf);
        }

        folder.Write(OutputFolder.MarkdownFile, Markdown.Render(blocks));
    }

    // The first release wrote no such file, so a user may have put their own there.
    private static void WriteTex(OutputFolder folder, Report report, Action<string> warn)
    {
        string path = folder.PathOf(TexTable.FileName);
        if (File.Exists(path) && File.ReadLines(path).FirstOrDefault() is not (TexTable.FirstLine or null))
        {
            warn($"{TexTable.FileName} was not written by pluginspectra, and is left as it is. Move it to get ours.");
            return;
        }

        folder.Write(TexTable.FileName, TexTable.Render(report));
    }

    // A PDF from an earlier request is drawn again, so that it never shows other numbers than its SVG.
    private static void WriteFigure(OutputFolder folder, Figure figure, bool asPdf)
    {
        string svg = figure.Sheet.ToSvg();
        folder.Write(figure.Path, svg);
        string pdf = folder.PathOf(Path.ChangeExtension(figure.Path, ".pdf"));
        if (asPdf || Pdf.IsOurs(pdf))
        {
            AtomicFile.Write(pdf, Pdf.FromSvg(svg));
        }
    }

    private static HashSet<int> Explorable(Study study, int[] all)
    {
        double Points(StudyCase entry) =>
            Math.Min(entry.Grid.Count, Thinning.MostPoints) * (1.0 + study.MethodsToRun(entry).Count());

        double share = Math.Min(1, MostExplorerPoints / study.Cases.Sum(Points));
        return [.. Spread.Evenly(all, (int)Math.Max(1, all.Length * share))];
    }

    private Report Assess(OutputFolder folder, RunRecord record, int threads, bool allFigures)
    {
        Study study = record.Study;
        var labels = new Labels(study);
        int[] all = [.. Enumerable.Range(0, study.Cases.Length)];
        bool Varies(StudyCase entry) => RegulatorFamily.In(study, entry).Any() || Scan.In(study, entry).Any();
        int[] varied = Array.FindAll(all, i => Varies(study.Cases[i]));
        HashSet<int> drawn = [.. allFigures ? all : Spread.Evenly(all, MostCaseFigures)];
        HashSet<int> scanned = [.. allFigures ? all : Spread.Evenly(varied, MostScannedCases)];
        HashSet<int> explorable = Explorable(study, all);
        CaseResults Load(int index) => new(study, index, folder.Jobs.Find);

        // Where there are fewer cases than threads, the parts of each go side by side.
        int threadsPerCase = Math.Max(1, threads / all.Length);
        CaseReport Examine(int index)
        {
            CaseResults results = Load(index);
            Dictionary<int, JobSummary> jobs = [];
            var scoring = results.Yardsticks.SelectMany(yardstick =>
                results.Methods.Select(Action (method) => () => results.Card(method, yardstick)));
            Chores.Run(threadsPerCase, scoring.Prepend(() => jobs = SpectrumFiles.Export(results, folder)));

            Assessment assessment = assessor.Assess(results);
            Figure? spectra = null;
            Figure[] regulators = [], scans = [];
            JsonObject? explorer = null;
            Chores.Run(
                threadsPerCase,
                () => spectra = drawn.Contains(index) ? SpectrumPanels.CaseFigure(results, assessment, labels) : null,
                () => explorer = explorable.Contains(index) ? ExplorerData.Case(results, assessment, labels) : null,
                () => regulators =
                    scanned.Contains(index) ? [.. new RegulatorFigures(results, assessment, labels).All()] : [],
                () => scans = scanned.Contains(index) ? [.. new ScanFigures(assessment, labels).All()] : []);

            JobSummary? auditJob = results.Audit is { } audit ? jobs[audit] : null;
            jobs = results.Methods.ToDictionary(method => method, method => jobs[method]);
            return new(results.Case.Oscillator, assessment, jobs, auditJob, spectra, regulators, scans, explorer);
        }

        CaseReport[] cases = Chores.Map(threads, all, Examine);
        record = record with
        {
            Jobs = [.. cases.SelectMany(entry => entry.Jobs.Values)],
            AuditJobs = [.. cases.Select(entry => entry.AuditJob).OfType<JobSummary>()],
        };
        return new(record, labels, cases, Load);
    }
}
