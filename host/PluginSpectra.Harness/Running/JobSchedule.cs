using PluginSpectra.Harness.Jobs;
using PluginSpectra.Harness.Workers;

namespace PluginSpectra.Harness.Running;

internal sealed class RunningJob(Job job, int cores, JobLog log)
{
    public Job Job => job;

    public int Cores => cores;

    public JobLog Log => log;

    public double FractionDone { get; set; }
}

/// <summary>Hands out jobs in order. Where there are more free cores than jobs, each gets several.</summary>
internal sealed class JobSchedule(Job[] jobs, int cores, Func<Job, JobLog> createLog, IRunObserver observer)
{
    /// <summary>Keeps a running job from being counted as done.</summary>
    private const double AlmostDone = 0.99;

    private readonly List<RunningJob> running = [];
    private int started;

    public RunningJob? Next(CancellationToken cancellation)
    {
        lock (running)
        {
            if (started == jobs.Length)
            {
                return null;
            }

            cancellation.ThrowIfCancellationRequested();
            int freeCores = cores - running.Sum(other => other.Cores);
            int share = Math.Max(1, freeCores / (jobs.Length - started));
            Job job = jobs[started++];
            running.Add(new(job, share, createLog(job)));
            TellIfAlone();
            return running[^1];
        }
    }

    public void Report(RunningJob job, double fraction)
    {
        lock (running)
        {
            job.FractionDone = Math.Min(fraction, AlmostDone);
            TellProgress();
        }
    }

    public void Finish(RunningJob job)
    {
        lock (running)
        {
            running.Remove(job);
            TellProgress();
            TellIfAlone();
        }
    }

    private void TellProgress() =>
        observer.Advance(started - running.Count + running.Sum(job => job.FractionDone), jobs.Length);

    private void TellIfAlone()
    {
        if (running is [var only] && (cores == 1 || started == jobs.Length))
        {
            observer.RunsAlone(only.Job, only.Log);
        }
    }
}
