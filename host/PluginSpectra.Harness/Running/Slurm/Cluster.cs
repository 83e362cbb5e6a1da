using System.Text.Json;
using PluginSpectra.Harness.Jobs;
using PluginSpectra.Harness.Store;
using PluginSpectra.Harness.Studies;
using PluginSpectra.Harness.Text;
using PluginSpectra.Harness.Workers;

namespace PluginSpectra.Harness.Running.Slurm;

/// <summary>An output folder's work on Slurm. Tasks write straight into the store, so collecting only accounts for those that were lost.</summary>
internal sealed class Cluster(OutputFolder folder, IRunObserver observer)
{
    private const int MostSilences = 10;

    // Every other state may still run. A task that Slurm requeues becomes PENDING again.
    private static readonly Dictionary<string, string> Endings = new()
    {
        ["COMPLETED"] = "ended",
        ["CANCELLED"] = "was cancelled",
        ["PREEMPTED"] = "was preempted",
        ["TIMEOUT"] = "ran out of time",
        ["DEADLINE"] = "missed its deadline",
        ["OUT_OF_MEMORY"] = "ran out of memory",
        ["NODE_FAIL"] = "lost its node",
        ["BOOT_FAIL"] = "lost its node",
        ["FAILED"] = "failed",
    };

    private readonly string home = folder.PathOf("slurm");
    private List<Submission> open = [];

    /// <summary>Fails the unfinished jobs of ended tasks, and returns the keys still in the queue. Call it under the folder's lock.</summary>
    public HashSet<string> Collect(bool mustKnow)
    {
        List<Submission> submissions = Submission.ReadAll(home);
        try
        {
            var tasks = submissions.Count == 0 ? null : SlurmCommands.Tasks(submissions.Select(submission => submission.Name));
            open = [.. submissions.Select(submission => Settle(submission, tasks![submission.Name])).Where(submission => Array.Exists(submission.Tasks, keys => keys.Length > 0))];
        }
        catch (InputException e) when (!mustKnow)
        {
            observer.Note($"This folder has jobs on Slurm, whose state is unknown here: {e.Message}");
        }

        return [.. open.SelectMany(submission => submission.Tasks).SelectMany(keys => keys)];
    }

    public void Submit(IReadOnlyList<Job> jobs, ILookup<string, double> timings, SlurmSettings settings, WorkerLimits limits, bool reuse)
    {
        List<Job[]> tasks = TaskPacking.Pack(jobs, timings, settings.JobsPerTask, SlurmCommands.MostTasks());
        string name = $"pluginspectra-{DateTime.UtcNow:yyyyMMdd-HHmmss}-{Guid.NewGuid().ToString("N")[..8]}";
        string place = Path.Combine(home, name), script = Path.Combine(place, "batch.sh");
        foreach (var (index, task) in tasks.Index())
        {
            AtomicFile.Write(SlurmTask.PathOf(place, index), JsonSerializer.SerializeToUtf8Bytes(new(task, reuse, limits.Time.TotalSeconds, limits.Megabytes), SlurmFormat.Compact.SlurmTask));
        }

        AtomicFile.Write(script, SlurmTask.Script(place));

        // Saved first: if this process dies while sbatch runs, the next finds the array by its name.
        var submission = new Submission(name, null, File.GetLastWriteTimeUtc(script), [.. tasks.Select(task => task.Select(job => job.Key()).ToArray())]);
        submission.Save(home);
        submission = submission with
        {
            JobId = SlurmCommands.Submit([.. SlurmTask.LogArguments(place), .. settings.SbatchArguments(), $"--array=0-{tasks.Count - 1}", $"--job-name={name}", $"--chdir={place}", script]),
        };
        open.Add(submission);
        submission.Save(home);
        observer.Note($"Submitted {Numbers.Count(jobs.Count, "job")} in {Numbers.Count(tasks.Count, "task")} as Slurm job {submission.JobId}.");
    }

    public void Wait(HashSet<string> keys, CancellationToken cancellation)
    {
        int total = keys.Count, silences = 0;

        // The pause grows, since Slurm asks that scripts keep their calls to squeue few.
        for (double pause = 0.5; keys.Count > 0; pause = Math.Min(pause * 1.15, 30))
        {
            cancellation.WaitHandle.WaitOne(TimeSpan.FromSeconds(pause));
            cancellation.ThrowIfCancellationRequested();
            try
            {
                using (folder.Lock(cancellation))
                {
                    keys.IntersectWith(Collect(mustKnow: true));
                }

                silences = 0;
            }
            catch (InputException e) when (++silences < MostSilences)
            {
                cancellation.ThrowIfCancellationRequested();
                observer.Note($"{e.Message} Trying again.");
            }

            DateTime since = open.Count > 0 ? open.Min(submission => submission.Submitted) : DateTime.MaxValue;
            observer.Advance(total - keys.Count(key => !folder.Jobs.WrittenSince(key, since)), total);
        }
    }

    public void SayWhatIsQueued()
    {
        foreach (Submission submission in open)
        {
            observer.Note(
                $"Slurm job {submission.JobId} still has {Numbers.Count(submission.Tasks.Count(keys => keys.Length > 0), "task")} queued or running. "
                + $"Collect with 'pluginspectra report {Prose.ShellWord(folder.Name)}', or cancel with 'scancel {submission.JobId}'.");
        }
    }

    private Submission Settle(Submission submission, IEnumerable<(string JobId, int Task, string State)> known)
    {
        var states = known.ToLookup(task => task.Task, task => task.State);
        submission = submission with { JobId = submission.JobId ?? known.Select(task => task.JobId).FirstOrDefault() };
        List<(string Ending, int Jobs)> losses = [];
        foreach (int task in Enumerable.Range(0, submission.Tasks.Length).Where(task => submission.Tasks[task].Length > 0 && states[task].All(Endings.ContainsKey)))
        {
            // Without an id, sbatch refused the array, and nothing was lost.
            string ending = states[task].Select(state => Endings[state]).FirstOrDefault("left the queue");
            losses.Add((ending, submission.JobId is null ? 0 : FailUnfinished(submission, task, ending)));
            submission.Tasks[task] = [];
        }

        foreach (var alike in losses.Where(loss => loss.Jobs > 0).GroupBy(loss => loss.Ending))
        {
            observer.Note($"Slurm job {submission.JobId}: {Numbers.Count(alike.Sum(loss => loss.Jobs), "job")} did not finish, because the task {alike.Key}. A run with --slurm submits them again.");
        }

        if (losses.Count > 0)
        {
            submission.Save(home);
        }

        return submission;
    }

    private int FailUnfinished(Submission submission, int task, string ending)
    {
        Job[] unfinished;
        try
        {
            unfinished = Array.FindAll(SlurmTask.Read(Path.Combine(home, submission.Name), task).Jobs, job => folder.Jobs.Find(job) is null);
        }
        catch (InputException e)
        {
            observer.Note(e.Message);
            return 0;
        }

        string reason = $"its Slurm task {submission.JobId}_{task} {ending} before the job finished (log: slurm/{submission.Name}/task-{task}.log). The next run tries it again.";
        Array.ForEach(unfinished, job => folder.Jobs.Save(job, new(JobStatus.Failed, 0, reason), cores: 0));
        return unfinished.Length;
    }
}
