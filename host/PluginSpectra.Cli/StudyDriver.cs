using PluginSpectra.Cli.Options;
using PluginSpectra.Harness.Jobs;
using PluginSpectra.Harness.Reporting;
using PluginSpectra.Harness.Reporting.Documents;
using PluginSpectra.Harness.Reporting.Sections;
using PluginSpectra.Harness.Running;
using PluginSpectra.Harness.Store;
using PluginSpectra.Harness.Studies;
using PluginSpectra.Harness.Workers;

namespace PluginSpectra.Cli;

/// <summary>What compare, run, score and report share: study → jobs → spectra → scores → report, and what the user sees of it.</summary>
internal sealed class StudyDriver(StudyRunner runner, ReportWriter writer, WorkerLimits limits)
{
    private const int MostMessages = 20;

    /// <summary><paramref name="given"/> is a job whose result came from outside.</summary>
    public int Run(ParseResult parsed, Study study, CancellationToken cancellation, string? studyText = null, SlurmSettings? slurm = null, (Job Job, Outcome Outcome)? given = null)
    {
        RunOptions options = OutputOptions.Run(parsed, slurm ?? SlurmSettings.None);
        if (parsed.GetValue(OutputOptions.DryRun))
        {
            Job[] jobs = [.. study.Jobs()];
            Console.Out.Write(string.Concat(jobs.Select(job => $"{job}, on {job.Grid}\n")));
            Terminal.Note($"{Numbers.Count(jobs.Length, "job")}. Nothing was computed.");
            return ExitCode.Done;
        }

        var folder = OutputFolder.Create(parsed.GetValue(OutputOptions.Out)!);
        string command = string.Join(' ', Environment.GetCommandLineArgs().Skip(1).Select(Prose.ShellWord).Prepend("pluginspectra"));
        var record = RunRecord.Start(study, command, studyText, runner.Profiles(study, cancellation));
        using (folder.Lock(cancellation))
        {
            // Written first, so that `report` can open what a killed run leaves.
            folder.Write(record);
        }

        if (given is var (outsideJob, outcome))
        {
            folder.Jobs.SaveImported(outsideJob, outcome);
        }

        try
        {
            ProgressDisplay.Show(observer => runner.Run(study.Jobs().Where(job => job.Method != given?.Job.Method), folder, options, observer, cancellation));
        }
        catch (OperationCanceledException)
        {
            Terminal.Note("Interrupted. Finished jobs are stored, and the same command goes on from here.");
        }

        Report report = Report(folder, () => record, allFigures: false);
        return cancellation.IsCancellationRequested ? ExitCode.Interrupted : options.Detach ? ExitCode.Done : Verdict(report);
    }

    public static int Verdict(Report report) => report.Count(JobStatus.Failed) + report.Count(JobStatus.Pending) > 0 ? ExitCode.Failed : ExitCode.Done;

    /// <summary>The record is fetched under the folder's lock, so that all the report's files speak of one study.</summary>
    public Report Report(OutputFolder folder, Func<RunRecord> record, bool allFigures)
    {
        Report report;
        using (folder.Lock(CancellationToken.None))
        {
            report = writer.Write(folder, record(), limits.Cores, allFigures);
        }

        Terminal.Results(report.Cases.Count <= AnswerSection.FewCases
            ? report.Cases.SelectMany(entry => SpectraSection.Rankings(report, entry).Concat(BenchmarksSection.SideBySide(report, entry)))
            : AnswerSection.Wins(report).Prepend(new Heading(2, $"The best method over {Numbers.Count(report.Cases.Count, "case")}, by l1")));
        Warn(report);
        bool cutShort = report.Record.Jobs.Any(job => job is { Status: not JobStatus.Ok, Cores: null or 0 });
        if (cutShort && folder.Earlier.LastBefore(report.Record.Study) is { } earlier)
        {
            Terminal.Note($"The report before this one comes back with '{folder.ReportCommand} --study {earlier}'.");
        }

        Terminal.Note($"The report is {Path.Combine(folder.Name, OutputFolder.PageFile)}, beside {OutputFolder.MarkdownFile} and {OutputFolder.ScoresFile}.");
        return report;
    }

    private static void Warn(Report report)
    {
        IEnumerable<string> Ended(JobStatus status) =>
            report.Jobs().Where(entry => entry.Job.Status == status).Select(entry => $"{entry.Job.Method} at {entry.Case.Oscillator} {Names.Normalize($"{status}")}: {entry.Job.Reason}");
        var findings = from entry in report.Cases
                       from finding in entry.Assessment.Findings
                       orderby finding.Method is not null
                       select $"{(finding.Method is { } method ? report.Label(method) + " " : "")}at {entry.Oscillator}: {finding.Text}";
        Some([.. findings], Terminal.Warning);
        Some([.. Ended(JobStatus.Declined)], Terminal.Warning);
        Some([.. Ended(JobStatus.Failed)], Terminal.Error);
        if (report.Count(JobStatus.Pending) is > 0 and int pending)
        {
            Terminal.Warning($"the report is incomplete: it has no result for {Numbers.Count(pending, "job")} of {report.Jobs().Count():N0}. Running the study again completes it.");
        }
    }

    private static void Some(string[] messages, Action<string> say)
    {
        foreach (string message in messages.Take(MostMessages).Concat(messages.Length > MostMessages ? [$"and {messages.Length - MostMessages:N0} more, in the report."] : []))
        {
            say(message);
        }
    }
}
