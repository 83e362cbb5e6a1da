using PluginSpectra.Harness.Jobs;
using PluginSpectra.Harness.Store;
using PluginSpectra.Harness.Text;
using PluginSpectra.Harness.Workers;

namespace PluginSpectra.Harness.Running;

/// <summary>Sorts a study's jobs into those that are stored, those that Slurm has, and those to compute.</summary>
internal sealed class RunPlan
{
    private readonly JobStore store;
    private readonly Entry[] entries;

    public RunPlan(
        IEnumerable<Job> jobs,
        JobStore store,
        bool reuse,
        HashSet<string> queued,
        HashSet<string> outOfSight,
        int cores,
        CancellationToken cancellation)
    {
        this.store = store;
        entries = Lanes.Map(jobs.ToList(), cores, (job, _) => Look(job), cancellation);
        Missing = [.. In(State.Missing).Select(entry => entry.Job)];

        Entry Look(Job job)
        {
            string key = job.Key();
            double? seconds = store.FindReusable(job)?.Outcome.Seconds;
            bool usable = reuse && seconds is not null;
            bool superseded = usable && store.IsSuperseded(job);
            bool onSlurm = queued.Contains(key) || outOfSight.Contains(key);
            State state = (usable, superseded, onSlurm) switch
            {
                (usable: true, superseded: false, _) => State.Reused,
                (_, _, onSlurm: true) => queued.Contains(key) ? State.Queued : State.OutOfSight,
                (usable: true, _, _) => State.Restored,
                _ => State.Missing,
            };
            return new(job, key, state, seconds, onSlurm);
        }
    }

    private enum State
    {
        Reused,

        /// <summary>Reused, although a run with --no-cache had set out to replace it.</summary>
        Restored,
        Queued,
        OutOfSight,
        Missing,
    }

    public List<Job> Missing { get; }

    public IEnumerable<string> WantedKeys() => In(State.Queued, State.Missing).Select(entry => entry.Key);

    /// <summary>The seconds of the stored jobs, by method name.</summary>
    public ILookup<string, double> Timings() => entries
        .Where(entry => entry.Seconds is not null)
        .ToLookup(entry => entry.Job.Method.Plugin.Name, entry => entry.Seconds!.Value);

    public void Announce(OutputFolder folder, IRunObserver observer)
    {
        string Some(State state, string what) => In(state).Count() is > 0 and int count ? $"{count:N0} {what}, " : "";
        observer.Note(
            $"{Numbers.Count(entries.Length, "job")}: {In(State.Reused, State.Restored).Count():N0} reused, "
            + Some(State.Queued, "still queued on Slurm")
            + Some(State.OutOfSight, "on Slurm in an unknown state")
            + $"{Missing.Count:N0} to compute.");
        if (In(State.Restored).Count() is > 0 and int restored)
        {
            string results = Numbers.Count(restored, "result");
            observer.Note($"Reusing {results} that a run with --no-cache did not get to replace.");
        }

        Job[] neverStored = [.. In(State.Missing).Where(entry => entry.Seconds is null).Select(entry => entry.Job)];
        if (OtherBuilds.WhyNotReused(neverStored, folder) is { } why)
        {
            observer.Note(why);
        }
    }

    /// <summary>So that neither an old failure, nor a result that is to be replaced, passes for this run's.</summary>
    public void ClearEarlierAttempts()
    {
        foreach (Entry entry in entries.Where(entry => !entry.OnSlurm))
        {
            store.ForgetFailure(entry.Job);
            if (entry is { State: State.Missing, Seconds: not null })
            {
                store.Supersede(entry.Job);
            }
        }
    }

    private IEnumerable<Entry> In(params State[] states) => entries.Where(entry => states.Contains(entry.State));

    /// <summary><paramref name="Seconds"/> is that of the stored result, and null without one.</summary>
    private sealed record Entry(Job Job, string Key, State State, double? Seconds, bool OnSlurm);
}
