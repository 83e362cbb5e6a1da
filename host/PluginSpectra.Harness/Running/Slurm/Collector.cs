using PluginSpectra.Harness.Jobs;
using PluginSpectra.Harness.Store;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Running.Slurm;

/// <summary>Submissions that are not over: those to wait for, and those that this squeue cannot see.</summary>
internal sealed record Outstanding(List<Submission> Queued, List<Submission> OutOfSight);

/// <summary>Tasks write straight into the store, so collecting only accounts for the jobs that were lost.</summary>
internal sealed class Collector(
    string home, JobStore store, SlurmCommands slurm, TimeProvider time, Action<string> note)
{
    private const string Completed = "COMPLETED";

    // An NFS client remembers that a file was not found for up to acdirmax, which is 60 s by default.
    private static readonly TimeSpan ResultDelay = TimeSpan.FromSeconds(65);

    // Every other state may still run. A task that Slurm requeues becomes PENDING again.
    private static readonly Dictionary<string, string> Endings = new()
    {
        [Completed] = "ended",
        ["CANCELLED"] = "was cancelled",
        ["PREEMPTED"] = "was preempted",
        ["TIMEOUT"] = "ran out of time",
        ["DEADLINE"] = "missed its deadline",
        ["OUT_OF_MEMORY"] = "ran out of memory",
        ["NODE_FAIL"] = "lost its node",
        ["BOOT_FAIL"] = "lost its node",
        ["FAILED"] = "failed",
    };

    private readonly Dictionary<string, DateTime> lastListed = [];
    private readonly HashSet<string> said = [];

    /// <summary>The keys of the jobs that this collector has failed.</summary>
    public HashSet<string> Lost { get; } = [];

    private DateTime Now => time.GetUtcNow().UtcDateTime;

    /// <summary>Fails the unfinished jobs of ended tasks. Call it under the folder's lock.</summary>
    public Outstanding Collect()
    {
        var outstanding = new Outstanding([], []);
        List<Submission> submissions = Submission.ReadAll(home);
        if (submissions.Count == 0)
        {
            return outstanding;
        }

        var queue = slurm.Queue(submissions.Select(submission => submission.Name));
        store.Touch();
        foreach (Submission recorded in submissions)
        {
            QueueEntry[] listed = [.. queue[recorded.Name]];
            Submission submission = recorded with { JobId = recorded.JobId ?? listed.FirstOrDefault()?.JobId };
            Doubt? doubt = listed.Length == 0 ? DoubtAbout(submission) : null;
            if (doubt is null)
            {
                CloseEndedTasks(submission, listed);
            }
            else
            {
                CloseFinishedTasks(submission, doubt);
            }

            submission.Save(home);
            if (submission.Keys().Any())
            {
                (doubt is { WillPass: false } ? outstanding.OutOfSight : outstanding.Queued).Add(submission);
            }
        }

        return outstanding;
    }

    /// <summary>Why a submission that squeue does not list may yet be queued, or null if it has ended.</summary>
    private Doubt? DoubtAbout(Submission submission)
    {
        // Without an id, sbatch refused the array.
        if (submission.JobId is null)
        {
            return null;
        }

        ClusterConfiguration here = slurm.Configuration();
        Doubt OutOfSight(string cause) => new(
            $"{cause} If it is gone for good, delete '{submission.PathIn(home)}' to submit its jobs again.",
            WillPass: false);
        if (submission.By is { } by && (by.Cluster, by.Controller) != (here.Name, here.Controller))
        {
            return OutOfSight($"{by.User} submitted it to another cluster, '{by.Cluster}'. Collect it there.");
        }

        if (submission.By is { User: var owner } && owner != Environment.UserName && !here.ShowsOthersJobs)
        {
            return OutOfSight($"it is {owner}'s, and squeue may not show you others' jobs. Let {owner} collect it.");
        }

        DateTime lastAlive = lastListed.GetValueOrDefault(submission.Name, submission.Submitted);
        return Now - lastAlive < here.MinJobAge
            ? new("squeue does not list it, though it is too soon for Slurm to have forgotten it.", WillPass: true)
            : null;
    }

    private void CloseFinishedTasks(Submission submission, Doubt doubt)
    {
        foreach (int task in submission.OpenTasks().Where(task => Unfinished(submission, task).Length == 0))
        {
            submission.Tasks[task] = [];
        }

        if (submission.Keys().Any())
        {
            SayOnce($"The state of Slurm job {submission.JobId} is unknown: {doubt.Cause}");
        }
    }

    private void CloseEndedTasks(Submission submission, QueueEntry[] listed)
    {
        var states = listed.ToLookup(entry => entry.Task, entry => entry.State);
        List<(string Ending, int Jobs)> losses = [];
        foreach (int task in submission.OpenTasks())
        {
            var own = states[states.Contains(task) ? task : null];
            if (!own.All(Endings.ContainsKey))
            {
                lastListed[submission.Name] = Now;
                continue;
            }

            Job[] unfinished = submission.JobId is null ? [] : Unfinished(submission, task);
            if (unfinished.Length > 0 && MayStillAppear(submission, task, own.Contains(Completed)))
            {
                continue;
            }

            string ending = own.Select(state => Endings[state]).FirstOrDefault("left the queue");
            Fail(unfinished, submission, task, ending);
            losses.Add((ending, unfinished.Length));
            submission.Tasks[task] = [];
        }

        foreach (var alike in losses.Where(loss => loss.Jobs > 0).GroupBy(loss => loss.Ending, loss => loss.Jobs))
        {
            note($"Slurm job {submission.JobId}: {Numbers.Count(alike.Sum(), "job")} did not finish, "
                + $"because the task {alike.Key}.");
        }
    }

    // A task that has completed has stored every job.
    private bool MayStillAppear(Submission submission, int task, bool completed)
    {
        if (completed)
        {
            submission.Overdue.TryAdd(task, Now);
        }

        if (!submission.Overdue.TryGetValue(task, out DateTime since) || Now - since >= ResultDelay)
        {
            return false;
        }

        SayOnce($"Slurm job {submission.JobId} has results that cannot be seen here yet. "
            + "On a network file system that can take a minute.");
        return true;
    }

    private Job[] Unfinished(Submission submission, int task)
    {
        try
        {
            Job[] jobs = SlurmTask.Read(Path.Combine(home, submission.Name), task).Jobs;
            return Array.FindAll(jobs, job => !store.HasEnded(job));
        }
        catch (InputException e)
        {
            SayOnce(e.Message);
            return [];
        }
    }

    private void Fail(Job[] jobs, Submission submission, int task, string ending)
    {
        foreach (Job job in jobs)
        {
            string wayOut = store.IsSuperseded(job)
                ? "A run with --no-cache tries it again, and one without reuses the earlier result."
                : "The next run tries it again.";
            store.SaveLost(
                job,
                $"its Slurm task {submission.JobId}_{task} {ending} before the job finished "
                + $"(log: slurm/{submission.Name}/task-{task}.log). {wayOut}");
            Lost.Add(job.Key());
        }
    }

    private void SayOnce(string message)
    {
        if (said.Add(message))
        {
            note(message);
        }
    }

    /// <summary><paramref name="WillPass"/> says that waiting settles it.</summary>
    private sealed record Doubt(string Cause, bool WillPass);
}
