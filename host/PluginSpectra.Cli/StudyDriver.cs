using PluginSpectra.Cli.Options;
using PluginSpectra.Harness.Jobs;
using PluginSpectra.Harness.Reporting;
using PluginSpectra.Harness.Running;
using PluginSpectra.Harness.Store;
using PluginSpectra.Harness.Studies;
using PluginSpectra.Harness.Workers;

namespace PluginSpectra.Cli;

/// <summary>What compare, run, score and report share: study → jobs → spectra → scores → report.</summary>
internal sealed class StudyDriver(StudyRunner runner, ReportWriter writer, RunSummary summary, WorkerLimits limits)
{
    public static int Verdict(Report report) =>
        report.Count(JobStatus.Failed) + report.Count(JobStatus.Pending) > 0 ? ExitCode.Failed : ExitCode.Done;

    public int Run(ParseResult parsed, StudyOrder order, CancellationToken cancellation)
    {
        RunOptions options = OutputOptions.Run(parsed, order.Slurm);
        Gate gate = GateOptions.Read(parsed, order.Study);
        if (parsed.GetValue(OutputOptions.DryRun))
        {
            ListJobs(order.Study);
            return ExitCode.Done;
        }

        var folder = OutputFolder.Create(parsed.GetValue(OutputOptions.Out)!);
        RunRecord record = Record(order, cancellation);
        var stamp = new ReportStamp(folder, record, typeof(StudyDriver).Module.ModuleVersionId);
        bool mayBeCurrent = options.Reuse && gate.IsOpen && stamp.IsOfThisRun();
        if (!mayBeCurrent)
        {
            // The record is written first, so that `report` can open what a killed run leaves.
            using IDisposable held = folder.Lock(cancellation);
            folder.Write(record);
        }

        foreach (var (job, outcome) in order.Imported)
        {
            folder.Jobs.SaveImported(job, outcome);
        }

        try
        {
            Compute(order.Study, folder, options, cancellation);
        }
        catch (OperationCanceledException)
        {
            Terminal.Note("Interrupted. Finished jobs are stored, and the same command goes on from here.");
        }

        // The run has checked every stored job, and replaced any that was damaged.
        if (mayBeCurrent && !cancellation.IsCancellationRequested && stamp.Printed() is { } printed)
        {
            Printout.FromParts(printed).Print();
            return ExitCode.Done;
        }

        Report report = Report(folder, () => record, new(Pdf: parsed.GetValue(OutputOptions.Pdf)), stamp);
        if (cancellation.IsCancellationRequested)
        {
            return ExitCode.Interrupted;
        }

        if (!gate.Passes(report, folder))
        {
            return ExitCode.Failed;
        }

        return options.Detach ? ExitCode.Done : Verdict(report);
    }

    /// <summary>The record is fetched under the folder's lock, so that all the files speak of one study.</summary>
    public Report Report(OutputFolder folder, Func<RunRecord> record, ReportOptions options, ReportStamp? stamp = null)
    {
        Report report;
        Printout printout;
        using (folder.Lock(CancellationToken.None))
        {
            string? store = stamp?.StoreNow();
            report = writer.Write(folder, record(), limits.Cores, options, Terminal.Warning);
            printout = summary.Of(report, folder);
            if (Verdict(report) == ExitCode.Done)
            {
                stamp?.Write(store!, printout.Parts());
            }
        }

        printout.Print();
        return report;
    }

    private static void ListJobs(Study study)
    {
        Job[] jobs = [.. study.Jobs()];
        Console.Out.Write(string.Concat(jobs.Select(job => $"{job}, on {job.Grid}\n")));
        string audit = study.AuditJobs().Count() is > 0 and int count ? $", and {count} for the audit" : "";
        Terminal.Note($"{Numbers.Count(jobs.Length, "job")}{audit}. Nothing was computed.");
    }

    private RunRecord Record(StudyOrder order, CancellationToken cancellation)
    {
        var words = Environment.GetCommandLineArgs().Skip(1).Select(Prose.ShellWord);
        string command = string.Join(' ', words.Prepend("pluginspectra"));
        return RunRecord.Start(order.Study, command, order.Text, runner.Profiles(order.Study, cancellation));
    }

    private void Compute(Study study, OutputFolder folder, RunOptions options, CancellationToken cancellation)
    {
        var jobs = study.Jobs().Where(job => ImportedData.Of(job.Method) is null);
        ProgressDisplay.Show(observer => runner.Run(jobs, study.AuditJobs(), folder, options, observer, cancellation));
    }
}
