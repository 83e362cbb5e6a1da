using PluginSpectra.Harness.Running;
using PluginSpectra.Harness.Running.Slurm;
using PluginSpectra.Harness.Store;

namespace PluginSpectra.Cli.Commands;

/// <summary>What the batch script runs on a node: one task's jobs, straight into the store.</summary>
internal sealed class SlurmTaskCommand : Command
{
    public SlurmTaskCommand()
        : base(SlurmTask.Verb)
    {
        var submission = new Argument<string>("SUBMISSION");
        var index = new Argument<int>("INDEX");
        Hidden = true;
        Add(submission);
        Add(index);
        SetAction(parsed =>
        {
            string place = parsed.GetRequiredValue(submission);
            var task = SlurmTask.Read(place, parsed.GetRequiredValue(index));
            JobStore store = OutputFolder.Open(Path.GetFullPath(Path.Combine(place, "..", ".."))).Jobs;
            int cores = int.TryParse(Environment.GetEnvironmentVariable("SLURM_CPUS_PER_TASK"), out int granted) ? granted : 1;
            return ToolHost.Run(
                parsed,
                (services, cancellation) =>
                {
                    // A task that Slurm has requeued goes on where it stopped.
                    var jobs = Array.FindAll(task.Jobs, job => !task.Reuse || store.FindReusable(job) is null);
                    services.GetRequiredService<LocalRunner>().Run(jobs, store, new ProgressDisplay(Terminal.Note, null), cancellation);
                    return ExitCode.Done;
                },
                new(cores, TimeSpan.FromSeconds(task.TimeoutSeconds), task.Megabytes));
        });
    }
}
