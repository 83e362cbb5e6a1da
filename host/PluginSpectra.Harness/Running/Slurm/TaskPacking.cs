using PluginSpectra.Harness.Jobs;

namespace PluginSpectra.Harness.Running.Slurm;

/// <summary>Packs jobs into array tasks, so that the scheduler's overhead is small beside the work.</summary>
internal static class TaskPacking
{
    // Round numbers: a task's length, a guess at a method that has not been timed, and what storing a job adds.
    private const double SecondsPerTask = 60;
    private const double UntimedSeconds = 5;
    private const double OverheadSeconds = 0.01;

    /// <summary><paramref name="timings"/> has the seconds of the study's finished jobs, by method name.</summary>
    public static List<Job[]> Pack(
        IReadOnlyList<Job> jobs, ILookup<string, double> timings, int? jobsPerTask, int mostTasks)
    {
        var usual = timings.ToDictionary(method => method.Key, method => method.Average());
        double Seconds(Job job) => usual.GetValueOrDefault(job.Method.Plugin.Name, UntimedSeconds) + OverheadSeconds;
        double Cost(Job job) => jobsPerTask is null ? Seconds(job) : 1;
        double wanted = Math.Ceiling(jobs.Sum(Cost) / (jobsPerTask ?? SecondsPerTask));
        int count = (int)Math.Min(wanted, Math.Min(mostTasks, jobs.Count));

        // The longest job first, each to the task with the least work so far.
        List<Job>[] tasks = [.. Enumerable.Range(0, count).Select(_ => new List<Job>())];
        var loads = new PriorityQueue<int, (double Load, int Task)>();
        loads.EnqueueRange(Enumerable.Range(0, count).Select(task => (task, (0.0, task))));
        foreach (Job job in jobs.OrderByDescending(Cost))
        {
            loads.TryDequeue(out int task, out var lightest);
            tasks[task].Add(job);
            loads.Enqueue(task, (lightest.Load + Cost(job), task));
        }

        return [.. tasks.Select(task => task.ToArray())];
    }
}
