using System.Runtime.InteropServices;
using Microsoft.Extensions.Hosting;
using PluginSpectra.Cli.Options;
using PluginSpectra.Harness.Authoring;
using PluginSpectra.Harness.Plugins;
using PluginSpectra.Harness.Reporting;
using PluginSpectra.Harness.Reporting.Conclusions;
using PluginSpectra.Harness.Reporting.Sections;
using PluginSpectra.Harness.Running;
using PluginSpectra.Harness.Scoring;
using PluginSpectra.Harness.Scoring.Findings;
using PluginSpectra.Harness.Store;
using PluginSpectra.Harness.Workers;

namespace PluginSpectra.Cli;

/// <summary>The generic host's wiring. A new finding, conclusion or section is one registration here.</summary>
internal static class ToolHost
{
    /// <summary>The token is cancelled by Ctrl-C or SIGTERM. A second Ctrl-C ends the tool at once.</summary>
    public static int Run(
        ParseResult parsed, Func<IServiceProvider, CancellationToken, int> command, WorkerLimits? limits = null)
    {
        using var pool = new WorkerPool(WorkerOptions.WithinProcessLimit(limits ?? WorkerOptions.Limits(parsed)));
        StartEarly(parsed, pool);

        var builder = Host.CreateEmptyApplicationBuilder(new() { ContentRootPath = AppContext.BaseDirectory });
        AddResults(builder.Services)
            .AddSingleton(pool.Limits)
            .AddSingleton(pool)
            .AddSingleton<Fingerprints>()
            .AddSingleton(services => CatalogCache.Catalog(
                PluginSearch.Everywhere(WorkerOptions.PluginFolders(parsed), Terminal.Warning),
                pool,
                services.GetRequiredService<IHostApplicationLifetime>().ApplicationStopping))
            .AddSingleton(services => new SpecResolver(
                Announced(services.GetRequiredService<PluginCatalog>()), services.GetRequiredService<Fingerprints>()))
            .AddSingleton<LocalRunner>()
            .AddSingleton<StudyRunner>()
            .AddSingleton<RunSummary>()
            .AddSingleton<MethodChecks>()
            .AddSingleton<RegulatorChecks>()
            .AddSingleton<OptimizationDriver>()
            .AddSingleton<StudyDriver>();

        using IHost host = builder.Build();
        host.Start();
        CancellationToken stopping = host.Services.GetRequiredService<IHostApplicationLifetime>().ApplicationStopping;
        int interrupts = 0;
        using var impatience = PosixSignalRegistration.Create(PosixSignal.SIGINT, _ =>
        {
            if (++interrupts > 1)
            {
                Environment.Exit(ExitCode.Interrupted);
            }
        });
        return command(host.Services, stopping);
    }

    /// <summary>All that turns stored results into a report.</summary>
    public static IServiceCollection AddResults(IServiceCollection services) => services
        .AddSingleton<IAnalyser, InadequateGrid>()
        .AddSingleton<IAnalyser, BenchmarkDisagreement>()
        .AddSingleton<IAnalyser, InadequateSeries>()
        .AddSingleton<IAnalyser, OtherConvention>()
        .AddSingleton<IAnalyser, BrokenSumRule>()
        .AddSingleton<IAnalyser, NegativeValues>()
        .AddSingleton<IAnalyser, MissingPoints>()
        .AddSingleton<IAnalyser, MethodWarnings>()
        .AddSingleton<Assessor>()
        .AddSingleton<IConclusion, OptimumFound>()
        .AddSingleton<IConclusion, OptimumTested>()
        .AddSingleton<IConclusion, SuiteWinner>()
        .AddSingleton<IConclusion, BestMethod>()
        .AddSingleton<IConclusion, SecondOpinion>()
        .AddSingleton<IConclusion, ScanOptimum>()
        .AddSingleton<IConclusion, RegulatorSpread>()
        .AddSingleton<IConclusion, UnlikeGrids>()
        .AddSingleton<IConclusion, Completeness>()
        .AddSingleton<Answer>()
        .AddSingleton<IReportSection, AnswerSection>()
        .AddSingleton<IReportSection, OptimizationSection>()
        .AddSingleton<IReportSection, RankingSection>()
        .AddSingleton<IReportSection, SpectraSection>()
        .AddSingleton<IReportSection, ScanSection>()
        .AddSingleton<IReportSection, RegulatorSection>()
        .AddSingleton<IReportSection, FiguresSection>()
        .AddSingleton<IReportSection, FindingsSection>()
        .AddSingleton<IReportSection, ReadingSection>()
        .AddSingleton<IReportSection, ReproductionSection>()
        .AddSingleton<ReportWriter>();

    // Other cores get ready for the jobs, while this one reads the study.
    private static void StartEarly(ParseResult parsed, WorkerPool pool)
    {
        bool computes = parsed.CommandResult.Command.Options.Contains(StudyOptions.Seed);
        if (!computes || parsed.GetValue(OutputOptions.DryRun))
        {
            return;
        }

        // A study has at least a method and a benchmark.
        bool isStudy = pool.Limits.Timed;
        pool.StartEarly(isStudy ? 2 : 1);
        if (isStudy && pool.Limits.Cores > 1)
        {
            ProcessLimit.StartThread(StoredFormat.Prepare);
        }
    }

    private static PluginCatalog Announced(PluginCatalog catalog)
    {
        foreach (PluginProblem problem in catalog.Problems)
        {
            Terminal.Warning($"{problem}");
        }

        return catalog;
    }
}
