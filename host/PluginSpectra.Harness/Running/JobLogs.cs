using PluginSpectra.Harness.Jobs;
using PluginSpectra.Harness.Store;
using PluginSpectra.Harness.Text;
using PluginSpectra.Harness.Workers;

namespace PluginSpectra.Harness.Running;

/// <summary>Where an output folder keeps each job's standard error: in logs/, beside the store.</summary>
internal static class JobLogs
{
    /// <summary>The path within the output folder.</summary>
    public static string NameOf(Job job) => $"logs/{Names.Slug(job.Method.Plugin.Name)}-{job.Key()}.log";

    public static string PathOf(JobStore store, Job job) => Path.GetFullPath($"../{NameOf(job)}", store.Folder);

    public static JobLog Create(JobStore store, Job job) => new(PathOf(store, job), $"{job}");
}
