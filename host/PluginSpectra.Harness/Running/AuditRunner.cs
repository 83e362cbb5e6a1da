using PluginSpectra.Harness.Jobs;
using PluginSpectra.Harness.Store;
using PluginSpectra.Harness.Studies;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Running;

/// <summary>Brings the audit's jobs into the store. They are few and small, so they always run here.</summary>
internal sealed class AuditRunner(LocalRunner local)
{
    public void Run(Study study, JobStore store, bool reuse, IRunObserver observer, CancellationToken cancellation)
    {
        Job[] all = [.. study.AuditJobs()];
        Array.ForEach(all, store.ForgetFailure);
        Job[] missing = Array.FindAll(all, job => !reuse || store.FindReusable(job) is null);
        if (missing.Length > 0)
        {
            observer.Note($"Auditing {Numbers.Count(missing.Length, "case")} with {missing[0].Method.Label}.");
            local.Run(missing, store, observer, cancellation);
        }
    }
}
