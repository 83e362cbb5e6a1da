using PluginSpectra.Harness.Jobs;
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
            JobStore store = OutputFolder.StoreIn(Path.GetFullPath(Path.Combine(place, "..", "..")));
            string? granted = Environment.GetEnvironmentVariable("SLURM_CPUS_PER_TASK");
            int cores = int.TryParse(granted, out int count) ? count : 1;
            return ToolHost.Run(
                parsed,
                (services, cancellation) =>
                {
                    var observer = new ProgressDisplay(Terminal.Note, null);
                    Job[] jobs = JobsToRun(task, store, cores);
                    services.GetRequiredService<LocalRunner>().Run(jobs, store, observer, cancellation);
                    return ExitCode.Done;
                },
                new(cores, TimeSpan.FromSeconds(task.TimeoutSeconds), task.Megabytes));
        });
    }

    private static Job[] JobsToRun(SlurmTask task, JobStore store, int cores)
    {
        // A task that Slurm has requeued goes on where it stopped.
        Job[] due = Array.FindAll(task.Jobs, job => !task.Reuse || store.FindReusable(job) is null);
        var refused = ExternalPrograms.Mismatches(task with { Jobs = due }).ToDictionary();
        foreach (var (job, reason) in refused)
        {
            store.Save(job, new(JobStatus.Failed, 0, reason), cores);
        }

        return Array.FindAll(due, job => !refused.ContainsKey(job));
    }
}
