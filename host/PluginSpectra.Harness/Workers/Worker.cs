using System.Diagnostics;
using System.Text;
using Microsoft.Win32.SafeHandles;
using PluginSpectra.Harness.Jobs;
using PluginSpectra.Harness.Plugins.Loading;
using PluginSpectra.Harness.Regulators;

namespace PluginSpectra.Harness.Workers;

/// <summary>The inside of a worker. It answers in turn, and dies with its family when the host's pipe closes.</summary>
internal sealed class Worker(Stream replies, string scratch, CancellationToken hostGone)
{
    public const string Verb = "__worker";

    /// <summary>How long a cancelled job has to clean up.</summary>
    public static readonly TimeSpan Grace = TimeSpan.FromSeconds(0.5);

    private readonly LoadedPlugins plugins = new(manifest => new ExternalMethod(manifest));
    private readonly HashSet<string> called = [];
    private volatile string? workingCopy;

    /// <summary><paramref name="scratch"/> is this worker's own temporary folder, or empty.</summary>
    public static void Serve(string requestHandle, string replyHandle, string scratch)
    {
        using Stream requests = OpenPipe(requestHandle, FileAccess.Read);
        using Stream replies = OpenPipe(replyHandle, FileAccess.Write);
        using var hostGone = new CancellationTokenSource();
        var queue = new Mailbox<WorkerRequest>();
        ProcessFamily.StartSession();

        var worker = new Worker(replies, scratch, hostGone.Token);
        new Thread(Listen).Start();
        worker.AnswerAll(queue);
        worker.Exit();

        void Listen()
        {
            queue.Fill(MessagePipe.ReadAll<WorkerRequest>(requests));
            _ = hostGone.CancelAsync();
            Thread.Sleep(Grace);
            worker.Exit();
        }
    }

    // As a file, since on Unix a pipe stream first starts .NET's sockets, which takes 20 ms.
    private static FileStream OpenPipe(string inherited, FileAccess access)
    {
        var handle = new SafeFileHandle(nint.Parse(inherited), ownsHandle: true);
        ProcessFamily.KeepFromChildren(handle);
        return new(handle, access, bufferSize: 0);
    }

    private void AnswerAll(Mailbox<WorkerRequest> requests)
    {
        using Stream output = Console.OpenStandardOutput(), errors = Console.OpenStandardError();

        // The host reads UTF-8, which is not the default of a Windows console.
        Console.SetError(new StreamWriter(errors) { AutoFlush = true });
        byte[] mark = Encoding.UTF8.GetBytes(StreamCapture.Mark);
        while (requests.Take() is { } request)
        {
            workingCopy = request.WorkingCopy;
            WorkerReply reply = Answer(request);
            output.Write(mark);
            errors.Write(mark);
            MessagePipe.TryWrite(replies, reply);
        }
    }

    private WorkerReply Answer(WorkerRequest request)
    {
        try
        {
            return request switch
            {
                { Describe: { } source } => new() { Contents = plugins.Describe(source) },
                { Compute: not null } => Compute(request),
                { Profile: { } asked } => new() { Profile = RegulatorProfile.Of(Regulator(asked.Regulator), asked) },
                _ => new() { Examination = RegulatorInspection.Examine(Regulator(request.Examine!)) },
            };
        }
        catch (Exception e)
        {
            return new() { Fault = Failures.Report(e) };
        }
    }

    private IRegulatorFunction Regulator(PluginSetting setting) => plugins.Regulator(setting.Plugin, setting);

    private WorkerReply Compute(WorkerRequest request)
    {
        using var progress = new ProgressRelay(replies);
        var sources = request.Compute!.Method.Builds().Select(build => build.Source);
        bool isFirstCall = called.Add(string.Join('\n', sources));
        return new WorkerJob(plugins, request, isFirstCall, hostGone).Run(progress);
    }

    // A host that was killed cannot remove these folders.
    private void Exit()
    {
        Scratch.Delete(workingCopy);
        Scratch.Delete(scratch);
        ProcessFamily.Kill(Process.GetCurrentProcess());
    }

    /// <summary>Passes on at most ten reports a second, and none once its job has ended.</summary>
    private sealed class ProgressRelay(Stream replies) : IProgress<double>, IDisposable
    {
        private const int PauseMilliseconds = 100;

        private long next = Environment.TickCount64 + PauseMilliseconds;

        public void Report(double value)
        {
            if (Environment.TickCount64 >= next && double.IsFinite(value))
            {
                next = Environment.TickCount64 + PauseMilliseconds;
                MessagePipe.TryWrite(replies, new WorkerReply { Progress = Math.Clamp(value, 0, 1) });
            }
        }

        public void Dispose() => next = long.MaxValue;
    }
}
