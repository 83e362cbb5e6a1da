using System.Collections.Concurrent;
using System.Diagnostics;
using System.IO.Pipes;
using System.Text;
using PluginSpectra.Harness.Jobs;
using PluginSpectra.Harness.Plugins;
using PluginSpectra.Harness.Plugins.Loading;
using PluginSpectra.Harness.Regulators;

namespace PluginSpectra.Harness.Workers;

/// <summary>The inside of a worker process. It answers requests in turn, and dies with its family when the host's pipe closes.</summary>
internal sealed class Worker(Stream replies, CancellationToken hostGone)
{
    public const string Verb = "__worker";

    /// <summary>How long a cancelled job has to clean up.</summary>
    public static readonly TimeSpan Grace = TimeSpan.FromSeconds(0.5);

    private readonly LoadedPlugins plugins = new(manifest => new ExternalMethod(manifest));

    public static void Serve(string requestHandle, string replyHandle)
    {
        using var requests = new AnonymousPipeClientStream(PipeDirection.In, requestHandle);
        using var replies = new AnonymousPipeClientStream(PipeDirection.Out, replyHandle);
        using var hostGone = new CancellationTokenSource();
        using var queue = new BlockingCollection<WorkerRequest>();
        using Stream output = Console.OpenStandardOutput(), log = Console.OpenStandardError();
        ProcessFamily.StartSession(requests.SafePipeHandle, replies.SafePipeHandle);
        new Thread(() =>
        {
            foreach (WorkerRequest request in Frames.ReadAll(requests, WorkerJson.Default.WorkerRequest))
            {
                queue.Add(request);
            }

            _ = hostGone.CancelAsync();
            queue.CompleteAdding();
            Thread.Sleep(Grace);
            ProcessFamily.Kill(Process.GetCurrentProcess());
        }).Start();

        var worker = new Worker(replies, hostGone.Token);
        foreach (WorkerRequest request in queue.GetConsumingEnumerable())
        {
            WorkerReply reply = worker.Answer(request);
            output.Write(Encoding.UTF8.GetBytes(StreamCapture.Mark));
            log.Write(Encoding.UTF8.GetBytes(StreamCapture.Mark));
            Frames.TryWrite(replies, reply, WorkerJson.Default.WorkerReply);
        }

        ProcessFamily.Kill(Process.GetCurrentProcess());
    }

    private WorkerReply Answer(WorkerRequest request)
    {
        try
        {
            return request switch
            {
                { Describe: { } source } => new() { Contents = plugins.Describe(source) },
                { Compute: { } job } => Compute(job, request),
                { Profile: { } profile } => new() { Profile = RegulatorProfile.Of(plugins.Regulator(profile.Regulator.Plugin, profile.Regulator), profile) },
                _ => new() { Examination = RegulatorInspection.Examine(plugins.Regulator(request.Examine!.Plugin, request.Examine)) },
            };
        }
        catch (Exception e)
        {
            return new() { Fault = Failures.Explain(e) };
        }
    }

    private WorkerReply Compute(Job job, WorkerRequest request)
    {
        using var cancellation = CancellationTokenSource.CreateLinkedTokenSource(hostGone);
        using var progress = new ProgressRelay(replies);
        var clock = new Stopwatch();
        try
        {
            IMethod method = plugins.Get<IMethod>(job.Method.Plugin);
            var question = new SpectrumRequest(job.Oscillator, job.Grid.Create(), plugins.Options(method, job.Method))
            {
                Seed = job.Seed,
                Cores = request.Cores,
                Progress = progress,
                Cancellation = cancellation.Token,
            };
            if (request.CancelAfter is { } delay)
            {
                cancellation.CancelAfter(TimeSpan.FromSeconds(delay));
            }

            clock.Start();
            Spectrum spectrum = method.Compute(question);
            double seconds = clock.Elapsed.TotalSeconds;
            SpectrumData inspected = SpectrumInspection.Inspect(spectrum, question.Grid);
            return new() { Outcome = new(JobStatus.Ok, seconds, Spectrum: inspected) };
        }
        catch (Exception e)
        {
            Exception cause = Failures.Unwrap(e);
            JobStatus status = cause is DeclinedException ? JobStatus.Declined : JobStatus.Failed;
            double? divergedAt = (cause as FlowDivergedException)?.Scale;
            return new()
            {
                Outcome = new(status, clock.Elapsed.TotalSeconds, Failures.Explain(e), divergedAt),
                ExitCode = (cause as PluginFaultException)?.ExitCode,
            };
        }
    }

    /// <summary>Passes on at most ten reports a second, and none once its job has ended.</summary>
    private sealed class ProgressRelay(Stream replies) : IProgress<double>, IDisposable
    {
        private long next = Environment.TickCount64 + 100;

        public void Report(double value)
        {
            if (Environment.TickCount64 >= next && double.IsFinite(value))
            {
                next = Environment.TickCount64 + 100;
                Frames.TryWrite(replies, new() { Progress = Math.Clamp(value, 0, 1) }, WorkerJson.Default.WorkerReply);
            }
        }

        public void Dispose() => next = long.MaxValue;
    }
}
