using System.Collections.Concurrent;
using System.Diagnostics;
using PluginSpectra.Harness.Jobs;

namespace PluginSpectra.Harness.Workers;

/// <summary>Long-lived workers, as many as are asked at once. A fault costs one request and one worker.</summary>
internal sealed class WorkerPool(WorkerLimits limits) : IDisposable
{
    private readonly ConcurrentStack<WorkerProcess> idle = new();

    public WorkerLimits Limits => limits;

    public JobResult Compute(Job job, int cores, CancellationToken cancellation, Action<double>? progress = null)
    {
        var clock = Stopwatch.StartNew();
        WorkerReply reply = Ask(new() { Compute = job, Cores = cores }, cancellation, progress);
        Outcome outcome = reply.Outcome ?? new(JobStatus.Failed, clock.Elapsed.TotalSeconds, reply.Fault);
        return new(outcome, reply.Log ?? "") { Terminated = reply.ExitCode == Executables.Terminated };
    }

    public WorkerReply Ask(WorkerRequest request, CancellationToken cancellation, Action<double>? progress = null, TimeSpan? timeout = null)
    {
        WorkerProcess worker = idle.TryPop(out WorkerProcess? waiting) ? waiting : new();
        while (true)
        {
            try
            {
                worker.SourcesRun.Add(request.Sources());
                WorkerReply reply = worker.Ask(request, limits with { Time = timeout ?? limits.Time }, progress, cancellation);

                // Another plugin's stray thread or leak may be to blame, so a fault counts only in a worker that ran no other.
                if (reply.Fault is null || worker.Healthy || reply.TimedOut || worker.SourcesRun.Count == 1)
                {
                    return reply;
                }
            }
            finally
            {
                Release(worker);
            }

            cancellation.ThrowIfCancellationRequested();
            worker = new();
        }
    }

    /// <summary>Ends the idle workers, so that the next request gets a fresh one.</summary>
    public void Clear()
    {
        List<WorkerProcess> leaving = [];
        while (idle.TryPop(out WorkerProcess? worker))
        {
            worker.Dismiss();
            leaving.Add(worker);
        }

        leaving.ForEach(worker => worker.Dispose());
    }

    public void Dispose() => Clear();

    private void Release(WorkerProcess worker)
    {
        if (worker.Healthy)
        {
            idle.Push(worker);
        }
        else
        {
            worker.Dispose();
        }
    }
}
