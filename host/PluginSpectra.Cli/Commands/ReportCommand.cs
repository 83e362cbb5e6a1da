using PluginSpectra.Cli.Options;
using PluginSpectra.Harness.Running.Slurm;
using PluginSpectra.Harness.Store;

namespace PluginSpectra.Cli.Commands;

internal sealed class ReportCommand : Command
{
    public ReportCommand()
        : base("report", "Rebuild the report from stored results, without computing")
    {
        var path = new Argument<string>("DIR") { Description = "The output folder of an earlier run" };
        var allFigures = Flags.Switch("--all-figures", "Draw every case, however many there are");
        Add(path);
        Add(allFigures);
        SetAction(parsed => ToolHost.Run(parsed, (services, cancellation) =>
        {
            var folder = OutputFolder.Open(parsed.GetRequiredValue(path));
            var cluster = new Cluster(folder, new ProgressDisplay(Terminal.Note, null));
            using (folder.Lock(cancellation))
            {
                cluster.Collect(mustKnow: false);
            }

            cluster.SayWhatIsQueued();
            return StudyDriver.Verdict(services.GetRequiredService<StudyDriver>().Report(folder, folder.ReadRecord, parsed.GetValue(allFigures)));
        }));
    }
}
