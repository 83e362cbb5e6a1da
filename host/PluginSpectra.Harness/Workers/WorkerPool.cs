using System.Collections.Concurrent;
using System.Diagnostics;
using PluginSpectra.Harness.Jobs;
using PluginSpectra.Harness.Plugins;
using PluginSpectra.Harness.Plugins.Loading;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Workers;

/// <summary>
/// Long-lived workers, at most one more than there are cores. Each serves one <see cref="WorkerRequest.Tenant"/>,
/// and a fault costs one request and one worker.
/// </summary>
internal sealed class WorkerPool(WorkerLimits limits) : IDisposable
{
    /// <summary>The longest idle comes first.</summary>
    private readonly List<WorkerProcess> idle = [];
    private readonly ConcurrentDictionary<string, SharedFolder> folders = new();
    private int busy;
    private Thread? startingEarly;

    public WorkerLimits Limits => limits;

    /// <summary>Starts workers for the shipped plugins, while the caller goes on to read its study.</summary>
    public void StartEarly(int count) => startingEarly = ProcessLimit.StartThread(() =>
    {
        try
        {
            for (int i = 0; i < Math.Min(count, limits.Cores); i++)
            {
                var worker = new WorkerProcess(tenant: "", limits.Timed);
                lock (idle)
                {
                    idle.Add(worker);
                }
            }
        }
        catch (Exception e) when (e is InputException or IOException)
        {
            // A request that needs a worker will meet the same cause, and report it.
        }
    });

    /// <summary>Runs the request's job, which no other job of its plugin can disturb through their folder.</summary>
    public JobResult Compute(
        WorkerRequest request,
        JobLog log,
        CancellationToken cancellation,
        Action<double>? progress = null,
        TimeSpan? timeout = null)
    {
        string source = request.Compute!.Method.Plugin.FullSource();
        string folder = Path.GetDirectoryName(source)!;
        if (PluginSearch.IsShipped(source))
        {
            return Attempt(copy: null);
        }

        return folders.GetOrAdd(folder, _ => new(folder, copied: Manifest.IsManifest(source))).Run(Attempt);

        JobResult Attempt(WorkingCopy? copy)
        {
            cancellation.ThrowIfCancellationRequested();
            log.Alias = copy is null ? null : (copy.Folder, folder);
            var clock = Stopwatch.StartNew();
            WorkerReply reply = Ask(request with { WorkingCopy = copy?.Folder }, cancellation, log, progress, timeout);
            return new(reply.Outcome ?? new(JobStatus.Failed, clock.Elapsed.TotalSeconds, reply.Fault))
            {
                WorkerFailed = reply.Outcome is null,
                TimedOut = reply.TimedOut,
                Terminated = reply.ExitCode == Executables.Terminated,
            };
        }
    }

    public WorkerReply Ask(
        WorkerRequest request,
        CancellationToken cancellation,
        JobLog? log = null,
        Action<double>? progress = null,
        TimeSpan? timeout = null)
    {
        request = request with { Timed = limits.Timed };
        using var unread = new JobLog();
        for (bool fresh = false; ; fresh = true)
        {
            WorkerProcess worker = Take(request, fresh);
            try
            {
                WorkerLimits allowed = limits with { Time = timeout ?? limits.Time };
                WorkerReply reply = worker.Ask(request, allowed, log ?? unread, progress, cancellation);

                // A shipped plugin's garbage may be to blame, so a fault counts only in a worker that ran no other.
                bool ranOthers = !worker.SourcesRun.SetEquals(request.Sources());
                if (worker.Healthy || reply.Fault is null || reply.TimedOut || !ranOthers)
                {
                    return reply;
                }
            }
            finally
            {
                Release(worker);
            }

            cancellation.ThrowIfCancellationRequested();
        }
    }

    /// <summary>Ends the idle workers, so that the next request gets a fresh one.</summary>
    public void Clear() => EndIdle(keep: 0);

    public void Dispose()
    {
        Clear();
        foreach (SharedFolder folder in folders.Values)
        {
            folder.Dispose();
        }
    }

    private WorkerProcess Take(WorkerRequest request, bool fresh)
    {
        startingEarly?.Join();
        string tenant = request.Tenant();
        int room;
        lock (idle)
        {
            busy++;
            if (!fresh && idle.FindLast(worker => worker.Tenant == tenant) is { } waiting)
            {
                idle.Remove(waiting);
                return waiting;
            }

            room = limits.Cores + 1 - busy;
        }

        EndIdle(keep: Math.Max(0, room));
        return new(tenant, timesAssemblies: request.Timed && !request.Sources().Any(Manifest.IsManifest));
    }

    private void Release(WorkerProcess worker)
    {
        bool healthy = worker.Healthy;
        if (!healthy)
        {
            worker.Dispose();
        }

        lock (idle)
        {
            busy--;
            if (healthy)
            {
                idle.Add(worker);
            }
        }
    }

    private void EndIdle(int keep)
    {
        startingEarly?.Join();
        List<WorkerProcess> leaving;
        lock (idle)
        {
            leaving = [.. idle.SkipLast(keep)];
            idle.RemoveRange(0, leaving.Count);
        }

        leaving.ForEach(worker => worker.Dismiss());
        leaving.ForEach(worker => worker.Dispose());
    }
}
