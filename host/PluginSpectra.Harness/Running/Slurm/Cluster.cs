using System.Text.RegularExpressions;
using PluginSpectra.Harness.Jobs;
using PluginSpectra.Harness.Store;
using PluginSpectra.Harness.Studies;
using PluginSpectra.Harness.Text;
using PluginSpectra.Harness.Workers;

namespace PluginSpectra.Harness.Running.Slurm;

/// <summary>An output folder's work on Slurm: submitting it, and waiting for it.</summary>
internal sealed partial class Cluster
{
    // The pause grows, since Slurm asks that scripts keep their calls to squeue few.
    private const double FirstPauseSeconds = 0.5;
    private const double PauseGrowth = 1.15;
    private const double LongestPauseSeconds = 30;

    // A backup controller takes over after SlurmctldTimeout, by default 120 s. Sites raise that.
    private static readonly TimeSpan LongestOutage = TimeSpan.FromMinutes(15);

    private readonly OutputFolder folder;
    private readonly IRunObserver observer;
    private readonly SlurmCommands slurm;
    private readonly TimeProvider time;
    private readonly string home;
    private readonly Collector collector;
    private Outstanding outstanding = new([], []);

    public Cluster(OutputFolder folder, IRunObserver observer, SlurmCommands? slurm = null, TimeProvider? time = null)
    {
        (this.folder, this.observer) = (folder, observer);
        this.slurm = slurm ?? new();
        this.time = time ?? TimeProvider.System;
        home = folder.PathOf("slurm");
        collector = new(home, folder.Jobs, this.slurm, this.time, observer.Note);
    }

    /// <summary>The keys of the jobs that Slurm may still deliver, as of the last collection.</summary>
    public HashSet<string> Queued() => [.. outstanding.Queued.SelectMany(submission => submission.Keys())];

    /// <summary>The keys of jobs on another cluster, or hidden by their owner, whose state is unknown.</summary>
    public HashSet<string> OutOfSight() => [.. outstanding.OutOfSight.SelectMany(submission => submission.Keys())];

    /// <summary>Call it under the folder's lock.</summary>
    public void Collect(bool mustKnow)
    {
        try
        {
            outstanding = collector.Collect();
        }
        catch (InputException e) when (!mustKnow)
        {
            observer.Note($"This folder has jobs on Slurm, whose state is unknown here: {e.Message}");
        }
    }

    /// <summary>Call it under the folder's lock.</summary>
    public void Submit(
        List<Job> jobs, ILookup<string, double> timings, SlurmSettings settings, WorkerLimits limits, bool reuse)
    {
        ClusterConfiguration here = slurm.Configuration();
        List<Job[]> tasks = TaskPacking.Pack(jobs, timings, settings.JobsPerTask, here.MostTasks());
        DateTime now = time.GetUtcNow().UtcDateTime;
        string name = $"pluginspectra-{now:yyyyMMdd-HHmmss}-{Guid.NewGuid().ToString("N")[..8]}";
        string place = Path.Combine(home, name), script = Path.Combine(place, "batch.sh");

        var programs = ExternalPrograms.Of(jobs);
        var common = new SlurmTask([], reuse, limits.Time.TotalSeconds, limits.ChosenMegabytes, programs);
        foreach (var (index, task) in tasks.Index())
        {
            (common with { Jobs = task }).Write(place, index);
        }

        AtomicFile.Write(script, BatchScript.Text(place, settings.Options));

        // Saved first: if this process dies while sbatch runs, the next finds the array by its name.
        string[][] keys = [.. tasks.Select(task => Array.ConvertAll(task, job => job.Key()))];
        var by = new Submitter(Environment.UserName, here.Name, here.Controller);
        var submission = new Submission(name, null, now, keys, by);
        submission.Save(home);

        string[] array = [$"--array=0-{tasks.Count - 1}", $"--job-name={name}", $"--chdir={place}", script];
        var (id, cluster) = Sbatch([.. BatchScript.Defaults(place), .. settings.SbatchArguments(), .. array], keys);
        submission = submission with { JobId = id, By = by with { Cluster = cluster ?? by.Cluster } };
        outstanding.Queued.Add(submission);
        submission.Save(home);
        observer.Note(
            $"Submitted {Numbers.Count(jobs.Count, "job")} in {Numbers.Count(tasks.Count, "task")} as Slurm job {id}.");
    }

    public void Wait(IReadOnlySet<string> keys, CancellationToken cancellation)
    {
        DateTimeOffset? silentSince = null;
        double pause = FirstPauseSeconds;
        while (Queued().Overlaps(keys))
        {
            Task.Delay(TimeSpan.FromSeconds(pause), time, cancellation).GetAwaiter().GetResult();
            pause = Math.Min(pause * PauseGrowth, LongestPauseSeconds);
            try
            {
                using (folder.Lock(cancellation))
                {
                    Collect(mustKnow: true);
                }

                silentSince = null;
            }
            catch (InputException e) when (silentSince is null || time.GetUtcNow() - silentSince < LongestOutage)
            {
                cancellation.ThrowIfCancellationRequested();
                if (silentSince is null)
                {
                    silentSince = time.GetUtcNow();
                    observer.Note($"{e.Message} Trying again for up to {LongestOutage.TotalMinutes} minutes.");
                }
            }

            ShowProgress(keys);
        }
    }

    public void SayWhatIsQueued()
    {
        foreach (Submission submission in outstanding.Queued)
        {
            int tasks = submission.OpenTasks().Count(task => !submission.Overdue.ContainsKey(task));
            if (tasks > 0)
            {
                observer.Note(
                    $"Slurm job {submission.JobId} still has {Numbers.Count(tasks, "task")} queued or running. "
                    + $"Collect with '{folder.ReportCommand}', or cancel with 'scancel {submission.JobId}'.");
            }
        }
    }

    // AssocMaxSubmitJobLimit, QOSGrpSubmitJobsLimit and their kin, or only "(job submit limit, …)".
    [GeneratedRegex("(Max|Grp)SubmitJob|job submit limit")]
    private static partial Regex SubmitLimit();

    private (string JobId, string? Cluster) Sbatch(string[] arguments, string[][] tasks)
    {
        try
        {
            return slurm.Submit(arguments);
        }
        catch (InputException e) when (SubmitLimit().IsMatch(e.Message))
        {
            throw new InputException(
                $"{e.Message.TrimEnd('.')}. "
                + $"A limit on submitted jobs counts each of the array's tasks, here {tasks.Length:N0}. "
                + $"For fewer, set --jobs-per-task above {tasks.Max(task => task.Length)}.");
        }
    }

    private void ShowProgress(IReadOnlySet<string> keys)
    {
        HashSet<string> notDone = [.. Queued(), .. OutOfSight(), .. collector.Lost];
        notDone.ExceptWith(folder.Jobs.KeysWithResults());
        observer.Advance(keys.Count(key => !notDone.Contains(key)), keys.Count);
    }
}
