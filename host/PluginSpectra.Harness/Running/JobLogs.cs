using PluginSpectra.Harness.Jobs;
using PluginSpectra.Harness.Store;
using PluginSpectra.Harness.Text;
using PluginSpectra.Harness.Workers;

namespace PluginSpectra.Harness.Running;

/// <summary>Where an output folder keeps each job's standard error: in logs/, beside the store.</summary>
internal static class JobLogs
{
    /// <summary>Ends the reason of a failed job that has a log.</summary>
    public static string Reference(Job job) => $" See {NameOf(job)}.";

    public static JobLog Create(JobStore store, Job job) => new(PathOf(store, job), $"{job}");

    /// <summary>Passes on the logs of those jobs that have failed on another machine.</summary>
    public static void ShowFailures(IEnumerable<Job> jobs, JobStore store, IRunObserver observer)
    {
        foreach (Job job in jobs.Where(job => File.Exists(PathOf(store, job))))
        {
            if (store.Find(job)?.Outcome is { Status: JobStatus.Failed } failure)
            {
                string file = PathOf(store, job);
                Outcome bare = failure with { Reason = failure.Reason?.Replace(Reference(job), "") };
                observer.Finished(job, bare, JobLog.Read(file), file);
            }
        }
    }

    private static string NameOf(Job job) => $"logs/{Names.Slug(job.Method.Plugin.Name)}-{job.Key()}.log";

    private static string PathOf(JobStore store, Job job) => Path.GetFullPath($"../{NameOf(job)}", store.Folder);
}
