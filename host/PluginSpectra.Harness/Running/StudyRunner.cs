using PluginSpectra.Harness.Jobs;
using PluginSpectra.Harness.Running.Slurm;
using PluginSpectra.Harness.Store;
using PluginSpectra.Harness.Studies;
using PluginSpectra.Harness.Text;
using PluginSpectra.Harness.Workers;

namespace PluginSpectra.Harness.Running;

/// <summary><paramref name="Slurm"/> is null for a run on this machine.</summary>
internal sealed record RunOptions(bool Reuse, SlurmSettings? Slurm, bool Detach);

/// <summary>Brings a study's missing jobs into the store, here or on a cluster.</summary>
internal sealed class StudyRunner(WorkerPool pool, LocalRunner local)
{
    public ProfileResult[][] Profiles(Study study, CancellationToken cancellation) =>
    [
        .. study.Figures.Select(figure => figure.Regulators
            .Select(request => pool.Ask(new() { Profile = request }, cancellation))
            .Select(reply => new ProfileResult(reply.Profile, reply.Fault)).ToArray()),
    ];

    public void Run(IEnumerable<Job> all, OutputFolder folder, RunOptions options, IRunObserver observer, CancellationToken cancellation)
    {
        var cluster = new Cluster(folder, observer);
        List<Job> here = [];
        HashSet<string> awaited;
        using (folder.Lock(cancellation))
        {
            // The queue is read before the store, so that a job that ends in between is not taken for missing.
            HashSet<string> queued = cluster.Collect(mustKnow: options.Slurm is not null);
            var jobs = all.AsParallel().AsOrdered().WithCancellation(cancellation)
                .Select(job => (Job: job, Key: job.Key(), Seconds: folder.Jobs.FindReusable(job)?.Outcome.Seconds)).ToList();
            var wanted = jobs.FindAll(entry => entry.Seconds is null || !options.Reuse);
            List<Job> missing = [.. wanted.Where(entry => !queued.Contains(entry.Key)).Select(entry => entry.Job)];
            jobs.FindAll(entry => !queued.Contains(entry.Key)).ForEach(entry => folder.Jobs.ForgetFailure(entry.Job));
            int waiting = wanted.Count - missing.Count;
            observer.Note($"{Numbers.Count(jobs.Count, "job")}: {jobs.Count - wanted.Count:N0} reused, {(waiting > 0 ? $"{waiting:N0} still queued on Slurm, " : "")}{missing.Count:N0} to compute.");

            awaited = [.. wanted.Select(entry => entry.Key).Where(key => options.Slurm is not null || queued.Contains(key))];
            if (options.Slurm is not { } slurm)
            {
                here = missing;
            }
            else if (missing.Count > 0)
            {
                var timings = jobs.Where(entry => entry.Seconds is not null).ToLookup(entry => entry.Job.Method.Plugin.Name, entry => entry.Seconds!.Value);
                cluster.Submit(missing, timings, slurm, pool.Limits, options.Reuse);
            }
        }

        try
        {
            local.Run(here, folder.Jobs, observer, cancellation);
            pool.Clear();
            if (awaited.Count > 0 && !options.Detach)
            {
                cluster.Wait(awaited, cancellation);
            }
        }
        finally
        {
            cluster.SayWhatIsQueued();
        }
    }
}
