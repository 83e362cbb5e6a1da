using PluginSpectra.Harness.Jobs;
using PluginSpectra.Harness.Plugins;
using PluginSpectra.Harness.Store;
using PluginSpectra.Harness.Workers;

namespace PluginSpectra.Harness.Running;

/// <summary>Runs jobs on this machine's workers, and stores each as it ends.</summary>
internal sealed class LocalRunner(WorkerPool pool, Fingerprints fingerprints)
{
    private const string ChangedWarning = "The plugin's files changed after the run began, "
        + "so this result may come from either version, and will not be reused.";

    /// <summary>A round figure, far above the time in which Slurm signals all the processes of a task.</summary>
    private static readonly TimeSpan SignalDelay = TimeSpan.FromSeconds(5);

    public void Run(IReadOnlyList<Job> jobs, JobStore store, IRunObserver observer, CancellationToken cancellation)
    {
        // Jobs that can share a worker go together, so that each plugin starts at most one worker per core.
        Job[] ordered = [.. jobs.GroupBy(job => new WorkerRequest { Compute = job }.Tenant()).SelectMany(same => same)];
        var schedule = new JobSchedule(ordered, pool.Limits.Cores, job => JobLogs.Create(store, job), observer);
        Lanes.Run(Math.Min(pool.Limits.Cores, jobs.Count), Work, cancellation);

        void Work(CancellationToken stop)
        {
            while (schedule.Next(stop) is { } turn)
            {
                Outcome outcome = Compute(turn, done => schedule.Report(turn, done), stop);
                Save(turn, outcome, store);
                observer.Finished(turn.Job, outcome, turn.Log.Unshown(), turn.Log.SavedAs);
                schedule.Finish(turn);
            }
        }
    }

    private Outcome Compute(RunningJob turn, Action<double> progress, CancellationToken cancellation)
    {
        using JobLog log = turn.Log;
        var request = new WorkerRequest { Compute = turn.Job, Cores = turn.Cores };
        JobResult result = pool.Compute(request, log, cancellation, progress);
        if (result.Terminated)
        {
            // Slurm signals a task's processes one by one. If this one is next, the job did not fail.
            cancellation.WaitHandle.WaitOne(SignalDelay);
            cancellation.ThrowIfCancellationRequested();
        }

        return result.Outcome;
    }

    private void Save(RunningJob turn, Outcome outcome, JobStore store)
    {
        if (outcome.Status == JobStatus.Failed && turn.Log.SavedAs is not null)
        {
            outcome = outcome with { Reason = outcome.Reason + JobLogs.Reference(turn.Job) };
        }

        bool unchanged = fingerprints.StillMatch(turn.Job.Method);
        store.Save(turn.Job, unchanged ? outcome : outcome.WithWarning(ChangedWarning), turn.Cores, unchanged);
    }
}
