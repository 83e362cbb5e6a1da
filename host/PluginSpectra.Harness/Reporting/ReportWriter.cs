using PluginSpectra.Harness.Reporting.Documents;
using PluginSpectra.Harness.Reporting.Sections;
using PluginSpectra.Harness.Reporting.Tables;
using PluginSpectra.Harness.Scoring;
using PluginSpectra.Harness.Store;
using PluginSpectra.Harness.Workers;

namespace PluginSpectra.Harness.Reporting;

/// <summary>What is asked of a report beyond the usual: every case drawn, and the figures as PDF too.</summary>
internal sealed record ReportOptions(bool AllFigures = false, bool Pdf = false);

/// <summary>Writes every derived file of an output folder, as a pure function of the record and the store.</summary>
internal sealed class ReportWriter(Assessor assessor, IEnumerable<IReportSection> sections)
{
    /// <summary>Each thread holds the spectra of a case.</summary>
    private const int MostThreads = 8;

    public Report Write(OutputFolder folder, RunRecord record, int cores, ReportOptions options, Action<string> warn)
    {
        int threads = Math.Min(cores, MostThreads);
        Report report = Assess(folder, record, threads, options.AllFigures);
        Block[][] parts = Lanes.Map(sections.ToList(), threads, (section, _) => section.Write(report).ToArray());
        Block[] body = [.. parts.SelectMany(part => part)];
        var contents = new Contents([.. body.OfType<Heading>().Where(heading => heading.Level == Heading.Section)]);
        Block[] blocks = [new Heading(1, record.Study.Title), contents, .. body];

        ReadOnlyMemory<byte> page = default;
        Lanes.Do(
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

    private Report Assess(OutputFolder folder, RunRecord record, int threads, bool allFigures)
    {
        var reporter = new CaseReporter(record.Study, folder, assessor, allFigures);

        // Where there are fewer cases than threads, the parts of each go side by side.
        int threadsPerCase = Math.Max(1, threads / reporter.Cases.Length);
        CaseReport[] cases = Lanes.Map(reporter.Cases, threads, (index, _) => reporter.Report(index, threadsPerCase));
        record = record with
        {
            Jobs = [.. cases.SelectMany(entry => entry.Jobs.Values)],
            AuditJobs = [.. cases.Select(entry => entry.AuditJob).OfType<JobSummary>()],
        };
        return new(record, reporter.Labels, cases, reporter.Load);
    }
}
