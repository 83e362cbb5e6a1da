using PluginSpectra.Cli.Options;
using PluginSpectra.Harness.Jobs;
using PluginSpectra.Harness.Plugins;
using PluginSpectra.Harness.Reporting;
using PluginSpectra.Harness.Running;
using PluginSpectra.Harness.Running.Slurm;
using PluginSpectra.Harness.Store;

namespace PluginSpectra.Cli.Commands;

internal sealed class ReportCommand : Command
{
    private readonly Argument<string> path = new("DIR") { Description = "The output folder of an earlier run" };
    private readonly Option<bool> allFigures = Flags.Switch("--all-figures", "Draw every case, however many there are");
    private readonly Option<bool> list = Flags.Switch("--studies", "List the folder's earlier studies, and stop");
    private readonly Option<string> study = Flags.One("--study", "ID", "Go back to that earlier study");

    public ReportCommand()
        : base("report", "Rebuild the report from stored results, without computing")
    {
        Add(path);
        this.AddAll(allFigures, OutputOptions.Pdf, list, study);
        SetAction(parsed => ToolHost.Run(parsed, (services, cancellation) =>
        {
            var folder = OutputFolder.Open(parsed.GetRequiredValue(path));
            return parsed.GetValue(list) ? ListStudies(folder) : Report(folder, parsed, services, cancellation);
        }));
    }

    private static int ListStudies(OutputFolder folder)
    {
        var studies = folder.Earlier.All().ToList();
        foreach (var (id, record) in studies)
        {
            Console.Out.Write($"{id}  {record.Started:yyyy-MM-dd HH:mm} UTC  {Prose.OneLine(record.Command)}\n");
        }

        if (studies.Count == 0)
        {
            Terminal.Note("The folder has no earlier study.");
        }

        return ExitCode.Done;
    }

    // A later run with --no-cache may have hidden results of this study, and then not replaced them.
    private static void GoBackTo(RunRecord record, OutputFolder folder, Cluster cluster)
    {
        HashSet<string> onSlurm = [.. cluster.Queued(), .. cluster.OutOfSight()];
        foreach (Job job in record.Study.Jobs().Concat(record.Study.AuditJobs()).Where(folder.Jobs.IsSuperseded))
        {
            if (!onSlurm.Contains(job.Key()))
            {
                folder.Jobs.ForgetFailure(job);
            }
        }

        folder.Write(record);
    }

    private int Report(
        OutputFolder folder, ParseResult parsed, IServiceProvider services, CancellationToken cancellation)
    {
        var cluster = new Cluster(folder, new ProgressDisplay(Terminal.Note, null));
        using (folder.Lock(cancellation))
        {
            cluster.Collect(mustKnow: false);
            if (parsed.GetValue(study) is { } id)
            {
                GoBackTo(folder.Earlier.Get(id), folder, cluster);
            }
        }

        cluster.SayWhatIsQueued();
        var driver = services.GetRequiredService<StudyDriver>();
        var wanted = new ReportOptions(parsed.GetValue(allFigures), parsed.GetValue(OutputOptions.Pdf));
        var report = driver.Report(folder, folder.ReadRecord, wanted);
        if (OtherBuilds.ChangedSince(report.Record.Study, services.GetRequiredService<Fingerprints>()) is { } note)
        {
            Terminal.Note(note);
        }

        return StudyDriver.Verdict(report);
    }
}
