using System.Runtime.ExceptionServices;
using PluginSpectra.Harness.Jobs;
using PluginSpectra.Harness.Plugins;
using PluginSpectra.Harness.Store;
using PluginSpectra.Harness.Workers;

namespace PluginSpectra.Harness.Running;

/// <summary>Runs jobs on this machine's workers, and stores each as it ends.</summary>
internal sealed class LocalRunner(WorkerPool pool, Fingerprints fingerprints)
{
    private const string ChangedWarning = "The plugin's files changed after the run began, "
        + "so this result may come from either version, and will not be reused.";

    /// <summary>A round figure, far above the time in which Slurm signals all the processes of a task.</summary>
    private static readonly TimeSpan SignalDelay = TimeSpan.FromSeconds(5);

    public void Run(IReadOnlyList<Job> jobs, JobStore store, IRunObserver observer, CancellationToken cancellation)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var schedule = new Schedule(jobs.Count, pool.Limits.Cores, observer);
        ExceptionDispatchInfo? trouble = null;
        int laneCount = Math.Min(pool.Limits.Cores, jobs.Count);
        List<Thread> lanes = [.. Enumerable.Range(0, laneCount).Select(_ => new Thread(Work))];
        lanes.ForEach(lane => lane.Start());
        lanes.ForEach(lane => lane.Join());
        trouble?.Throw();

        void Work()
        {
            try
            {
                while (schedule.Next() is var (index, cores))
                {
                    JobResult result = Compute(jobs[index], cores, done => schedule.Report(index, done), stop.Token);
                    Save(jobs[index], result.Outcome, cores, store);
                    observer.Finished(jobs[index], result.Outcome, result.Log);
                    schedule.Finish(index, cores);
                }
            }
            catch (Exception e)
            {
                Interlocked.CompareExchange(ref trouble, ExceptionDispatchInfo.Capture(e), null);
                stop.Cancel();
            }
        }
    }

    private JobResult Compute(Job job, int cores, Action<double> progress, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        JobResult result = pool.Compute(job, cores, cancellation, progress);
        if (result.Terminated)
        {
            // Slurm signals a task's processes one by one. If this one is next, the job did not fail.
            cancellation.WaitHandle.WaitOne(SignalDelay);
            cancellation.ThrowIfCancellationRequested();
        }

        return result;
    }

    private void Save(Job job, Outcome outcome, int cores, JobStore store)
    {
        bool unchanged = fingerprints.StillMatch(job.Method);
        store.Save(job, unchanged ? outcome : outcome.WithWarning(ChangedWarning), cores, unchanged);
    }

    /// <summary>Hands out jobs in order. Where there are more free cores than jobs, each gets several.</summary>
    private sealed class Schedule(int total, int freeCores, IRunObserver observer)
    {
        /// <summary>Keeps a running job from being counted as done.</summary>
        private const double AlmostDone = 0.99;

        private readonly Dictionary<int, double> running = [];
        private int started;

        public (int Index, int Cores)? Next()
        {
            lock (running)
            {
                if (started == total)
                {
                    return null;
                }

                int cores = Math.Max(1, freeCores / (total - started));
                freeCores -= cores;
                running[started] = 0;
                return (started++, cores);
            }
        }

        public void Report(int index, double fraction)
        {
            lock (running)
            {
                running[index] = Math.Min(fraction, AlmostDone);
                Tell();
            }
        }

        public void Finish(int index, int cores)
        {
            lock (running)
            {
                running.Remove(index);
                freeCores += cores;
                Tell();
            }
        }

        private void Tell() => observer.Advance(started - running.Count + running.Values.Sum(), total);
    }
}
