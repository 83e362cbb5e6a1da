using PluginSpectra.Cli.Options;
using PluginSpectra.Harness.Jobs;
using PluginSpectra.Harness.Plugins;
using PluginSpectra.Harness.Reporting;
using PluginSpectra.Harness.Scoring;
using PluginSpectra.Harness.Scoring.Findings;
using PluginSpectra.Harness.Store;
using PluginSpectra.Harness.Studies;
using PluginSpectra.Harness.Workers;

namespace PluginSpectra.Cli.Commands;

internal sealed class SpectrumCommand : Command
{
    public SpectrumCommand()
        : base("spectrum", "Print one spectrum as CSV: omega,rho,error. It is always computed, and never stored")
    {
        var method = Flags.One("--method", "SPEC", "The method, as name[:key=value,...]");
        method.Required = true;
        var noCache = new Option<bool>(OutputOptions.NoCache.Name) { Hidden = true };
        this.AddAll([method, .. StudyOptions.Case, .. StudyOptions.Grid, StudyOptions.Seed, noCache]);
        SetAction(parsed => ToolHost.Run(parsed, (services, cancellation) =>
        {
            // As its own benchmark, the method still gets every finding that needs no other.
            string spec = parsed.GetRequiredValue(method);
            StudyOverrides given = StudyOptions.ReadOneCase(parsed) with { Benchmarks = [spec], Audit = Audit.None };
            var resolver = services.GetRequiredService<SpecResolver>();
            GridSpec grid = given.Grid.For(given.Cases.Cases().Single());
            Study study = StudyBuilder.Comparison(spec, [resolver.Resolve(spec)], given, resolver, grid);
            Job job = study.Jobs().Single();
            Outcome outcome = Compute(job, services.GetRequiredService<WorkerPool>(), cancellation);
            if (outcome.Spectrum is null)
            {
                Action<string> say = outcome.Status == JobStatus.Declined ? Terminal.Warning : Terminal.Error;
                say($"{job} {Names.Normalize($"{outcome.Status}")}: {outcome.Reason}");
                return outcome.Status == JobStatus.Declined ? ExitCode.Done : ExitCode.Failed;
            }

            Console.Out.Write(Csv.Spectrum(job.Grid, outcome.Spectrum));
            var stored = new StoredJob(StoredFormat.Version, "", false, 0, "", outcome);
            var results = new CaseResults(study, 0, _ => stored);
            foreach (Finding finding in services.GetRequiredService<Assessor>().Assess(results).Findings)
            {
                Terminal.Warning($"{job}: {finding.Text}");
            }

            return ExitCode.Done;
        }));
    }

    private static Outcome Compute(Job job, WorkerPool pool, CancellationToken cancellation)
    {
        Outcome? outcome = null;
        ProgressDisplay.Show(observer =>
        {
            using var log = new JobLog();
            observer.RunsAlone(job, log);
            var request = new WorkerRequest { Compute = job, Cores = pool.Limits.Cores };
            outcome = pool.Compute(request, log, cancellation, fraction => observer.Advance(fraction, 1)).Outcome;
            observer.Finished(job, outcome, log.Unshown(), file: null);
        });
        return outcome!;
    }
}
