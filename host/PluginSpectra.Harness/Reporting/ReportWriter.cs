using System.Runtime.ExceptionServices;
using PluginSpectra.Harness.Jobs;
using PluginSpectra.Harness.Reporting.Documents;
using PluginSpectra.Harness.Reporting.Figures;
using PluginSpectra.Harness.Reporting.Sections;
using PluginSpectra.Harness.Scoring;
using PluginSpectra.Harness.Scoring.Regulators;
using PluginSpectra.Harness.Store;
using PluginSpectra.Harness.Studies;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Reporting;

/// <summary>Writes every derived file of an output folder, as a pure function of the record and the store.</summary>
internal sealed class ReportWriter(Assessor assessor, IEnumerable<IReportSection> sections)
{
    public const int MostCaseFigures = 100;
    public const int MostRegulatorCases = 12;

    /// <summary>About 16 MB of the page.</summary>
    private const double MostExplorerPoints = 3e6;

    public Report Write(OutputFolder folder, RunRecord record, int cores, bool allFigures)
    {
        Study study = record.Study;
        int[] all = [.. Enumerable.Range(0, study.Cases.Length)];
        double points = study.Cases.Sum(entry => Math.Min(entry.Grid.Count, Thinning.MostPoints) * (1.0 + study.MethodsToRun(entry).Count()));
        HashSet<int> drawn = Spread(all, allFigures ? all.Length : MostCaseFigures);
        HashSet<int> examined = Spread([.. all.Where(i => RegulatorFamily.In(study, study.Cases[i]).Any())], allFigures ? all.Length : MostRegulatorCases);
        HashSet<int> explorable = Spread(all, (int)Math.Max(1, all.Length * Math.Min(1, MostExplorerPoints / points)));
        CaseResults Load(int index) => new(study, index, folder.Jobs.Find);

        var cases = new CaseReport[all.Length];
        InParallel(all, cores, index =>
        {
            CaseResults results = Load(index);
            Assessment assessment = assessor.Assess(results);
            cases[index] = new(
                results.Case.Oscillator,
                assessment,
                results.Methods.ToDictionary(method => method, method => Export(results, method, folder)),
                drawn.Contains(index) ? SpectrumPanels.CaseFigure(results) : null,
                examined.Contains(index) ? [.. RegulatorFigures.Of(results, assessment)] : [],
                explorable.Contains(index) ? ExplorerData.Case(results) : null);
        });

        var report = new Report(record with { Jobs = [.. cases.SelectMany(entry => entry.Jobs.Values)] }, cases, [.. StudyFigures.Of(record, Load)]);
        Block[] blocks = [new Heading(1, study.Title), .. sections.SelectMany(section => section.Write(report))];
        folder.Write(report.Record);
        folder.Write(OutputFolder.ScoresFile, ScoresFile.Render(report));
        foreach (Figure figure in blocks.OfType<Figure>())
        {
            folder.Write(figure.Path, figure.Svg);
        }

        folder.Write(OutputFolder.MarkdownFile, Markdown.Render(blocks));
        folder.Write(OutputFolder.PageFile, Html.Render(study.Title, blocks));
        return report;
    }

    private static HashSet<int> Spread(int[] cases, int most) =>
        cases.Length <= most ? [.. cases] : [.. Enumerable.Range(0, most).Select(i => cases[(long)i * (cases.Length - 1) / Math.Max(1, most - 1)])];

    private static void InParallel(int[] cases, int cores, Action<int> work)
    {
        try
        {
            Parallel.ForEach(cases, new ParallelOptions { MaxDegreeOfParallelism = Math.Min(cores, 8) }, work);
        }
        catch (AggregateException e)
        {
            ExceptionDispatchInfo.Throw(e.InnerExceptions[0]);
        }
    }

    // The key in a file's name keeps an older run's spectrum from passing for this one's.
    private static JobSummary Export(CaseResults results, int method, OutputFolder folder)
    {
        string key = results.Study.Job(results.Case, method).Key();
        string stem = $"{FileNames.Of(results.Case.Oscillator)}_{Names.Slug(results.Label(method))}_{key[..8]}";
        StoredJob? stored = results.Stored(method);
        Outcome outcome = results.Outcome(method);
        string? path = null;
        if (outcome.Spectrum is { } spectrum)
        {
            folder.Write(path = $"spectra/{stem}.csv", Csv.Spectrum(results.Case.Grid, spectrum));
            foreach (TableData table in spectrum.Tables)
            {
                folder.Write($"tables/{stem}_{Names.Slug(table.Name, 30)}.csv", Csv.Table(table));
            }
        }

        return new(
            results.Index, results.Label(method), key, outcome.Status, outcome.Reason, stored?.Outcome.Seconds, stored?.Cores, stored?.Machine,
            path, outcome.Spectrum?.Warnings ?? [], outcome.Spectrum?.Diagnostics ?? new Dictionary<string, double>());
    }
}
