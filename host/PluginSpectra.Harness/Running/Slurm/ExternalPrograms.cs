using PluginSpectra.Harness.Jobs;
using PluginSpectra.Harness.Plugins.Loading;
using PluginSpectra.Harness.Text;
using PluginSpectra.Harness.Workers;

namespace PluginSpectra.Harness.Running.Slurm;

/// <summary>The program that each external method starts on this machine, by the path of its plugin.json.</summary>
internal static class ExternalPrograms
{
    public static Dictionary<string, string> Of(IEnumerable<Job> jobs) => (
        from source in jobs.Select(job => job.Method.Plugin.FullSource()).Distinct()
        let program = Manifest.IsManifest(source) ? ProgramOf(source) : null
        where program is not null
        select (source, program)).ToDictionary();

    /// <summary>The task's jobs that would start another program on this node, and the reason to refuse each.</summary>
    public static IEnumerable<(Job Job, string Reason)> Mismatches(SlurmTask task)
    {
        Dictionary<string, string> here = Of(task.Jobs);
        foreach (Job job in task.Jobs)
        {
            string source = job.Method.Plugin.FullSource();
            string? meant = task.Programs?.GetValueOrDefault(source), found = here.GetValueOrDefault(source);
            if (meant is not null && found is not null && meant != found)
            {
                yield return (
                    job,
                    $"it was submitted to run with {meant}, but the node {Environment.MachineName} finds {found}. "
                    + "Install that program where the nodes see it, or submit with the PATH that they should use.");
            }
        }
    }

    private static string? ProgramOf(string source)
    {
        try
        {
            var manifest = Manifest.Read(source);
            return Executables.Find(manifest.Command[0], manifest.Folder);
        }
        catch (InputException)
        {
            // The worker that loads the plugin reports it.
            return null;
        }
    }
}
