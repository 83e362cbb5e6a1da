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

    /// <summary>The audit's jobs are few and small, so they always run here.</summary>
    public void Run(
        IEnumerable<Job> jobs,
        IEnumerable<Job> auditJobs,
        OutputFolder folder,
        RunOptions options,
        IRunObserver observer,
        CancellationToken cancellation)
    {
        var cluster = new Cluster(folder, observer);
        int cores = pool.Limits.Cores;
        RunPlan plan, audit;
        using (folder.Lock(cancellation))
        {
            // The queue is read before the store, so that a job that ends in between is not taken for missing.
            cluster.Collect(mustKnow: options.Slurm is not null);

            // A job whose state is unknown is never submitted twice, but a run on this machine may compute it.
            HashSet<string> outOfSight = options.Slurm is null ? [] : cluster.OutOfSight();
            plan = new(jobs, folder.Jobs, options.Reuse, cluster.Queued(), outOfSight, cores, cancellation);
            plan.Announce(folder, observer);
            plan.ClearEarlierAttempts();
            audit = new(auditJobs, folder.Jobs, options.Reuse, queued: [], outOfSight: [], cores, cancellation);
            audit.ClearEarlierAttempts();
            if (options.Slurm is { } slurm && plan.Missing.Count > 0)
            {
                cluster.Submit(plan.Missing, plan.Timings(), slurm, pool.Limits, options.Reuse);
            }
        }

        try
        {
            if (audit.Missing is [var first, ..])
            {
                observer.Note($"Auditing {Numbers.Count(audit.Missing.Count, "case")} with {first.Method.Label}.");
            }

            List<Job> here = options.Slurm is null ? plan.Missing : [];
            local.Run([.. here, .. audit.Missing], folder.Jobs, observer, cancellation);
            pool.Clear();
            if (!options.Detach)
            {
                cluster.Wait(plan.WantedKeys().Intersect(cluster.Queued()).ToHashSet(), cancellation);
                JobLogs.ShowFailures(options.Slurm is null ? [] : plan.Missing, folder.Jobs, observer);
            }
        }
        finally
        {
            cluster.SayWhatIsQueued();
        }
    }
}
