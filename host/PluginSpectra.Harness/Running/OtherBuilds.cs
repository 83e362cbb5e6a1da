using PluginSpectra.Harness.Jobs;
using PluginSpectra.Harness.Plugins;
using PluginSpectra.Harness.Store;
using PluginSpectra.Harness.Studies;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Running;

/// <summary>Tells the user where stored results come from another build of a plugin than the installed one.</summary>
internal static class OtherBuilds
{
    // A round number, so that a folder's long past does not slow each run.
    private const int MostStudies = 20;

    /// <summary>Why jobs that an earlier study has computed are missing all the same, or null if none is.</summary>
    public static string? WhyNotReused(IReadOnlyList<Job> missing, OutputFolder folder)
    {
        if (missing.Count == 0)
        {
            return null;
        }

        var byMethod = missing.ToLookup(job => job.Method);
        foreach (var (id, record) in folder.Earlier.All().Take(MostStudies))
        {
            var earlier = record.Study.Methods.ToLookup(WithoutBuilds);
            var rebuilt = (
                from jobs in byMethod
                from old in earlier[WithoutBuilds(jobs.Key)].Where(old => old.Identity() != jobs.Key.Identity()).Take(1)
                from job in jobs
                where folder.Jobs.FindReusable(job with { Method = old }) is not null
                select job.Method.Builds().ExceptBy(old.Builds().Select(Content), Content)).ToList();
            if (rebuilt.Count > 0)
            {
                return $"Not reused: {Numbers.Count(rebuilt.Count, "job")} from another build of "
                    + $"{NamesOf(rebuilt.SelectMany(builds => builds))}. "
                    + $"'{folder.ReportCommand} --study {id}' reports on that build.";
            }
        }

        return null;
    }

    /// <summary>A note on the plugins whose files have changed since a study ran, or null if none has.</summary>
    public static string? ChangedSince(Study study, Fingerprints fingerprints)
    {
        var computed = study.Methods.Where(method => ImportedData.Of(method) is null);
        PluginBuild[] changed = [.. computed.SelectMany(method => method.Builds()).Distinct().Where(HasChanged)];
        return changed.Length == 0
            ? null
            : $"These results come from another build of {NamesOf(changed)} than the one installed now.";

        bool HasChanged(PluginBuild build)
        {
            try
            {
                return File.Exists(build.FullSource()) && fingerprints.Of(build.FullSource()) != build.Fingerprint;
            }
            catch (InputException)
            {
                // A report needs no plugin.
                return false;
            }
        }
    }

    private static (string, string) Content(PluginBuild build) => (build.Name, build.Fingerprint);

    private static string WithoutBuilds(PluginSetting method) => (method with
    {
        Plugin = method.Plugin with { Fingerprint = "" },
        Regulators = new Dictionary<string, PluginBuild>(),
    }).Identity();

    private static string NamesOf(IEnumerable<PluginBuild> builds) =>
        string.Join(", ", builds.Select(build => build.Name).Distinct());
}
