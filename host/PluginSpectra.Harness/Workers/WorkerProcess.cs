using System.Collections.Concurrent;
using System.Diagnostics;
using System.IO.Pipes;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Workers;

/// <summary>The host's handle on one worker. Requests travel on private pipes, out of reach of a plugin's standard output.</summary>
internal sealed class WorkerProcess : IDisposable
{
    private static readonly Lock Starting = new();
    private static readonly TimeSpan Poll = TimeSpan.FromMilliseconds(50);
    private static readonly TimeSpan DrainTime = TimeSpan.FromSeconds(1);

    private readonly AnonymousPipeServerStream requests;
    private readonly BlockingCollection<WorkerReply> replies = [];
    private readonly Process process;
    private readonly StreamCapture output;
    private readonly StreamCapture log;

    public WorkerProcess()
    {
        // A worker that started meanwhile would inherit these pipes, and hold them open.
        lock (Starting)
        {
            requests = new(PipeDirection.Out, HandleInheritability.Inheritable);
            var replyPipe = new AnonymousPipeServerStream(PipeDirection.In, HandleInheritability.Inheritable);
            ProcessStartInfo start = Executables.Redirected(
                Executables.Self[0], [.. Executables.Self.Skip(1), Worker.Verb, requests.GetClientHandleAsString(), replyPipe.GetClientHandleAsString()]);

            // A killed runtime would leave its debugger's pipes in the temporary folder.
            start.Environment.TryAdd("DOTNET_EnableDiagnostics", "0");
            process = Process.Start(start)!;
            requests.DisposeLocalCopyOfClientHandle();
            replyPipe.DisposeLocalCopyOfClientHandle();
            new Thread(() => Listen(replyPipe)) { IsBackground = true }.Start();
        }

        process.StandardInput.Close();
        output = new(process.StandardOutput, keep: 200);
        log = new(process.StandardError, keep: 2000);
    }

    /// <summary>Whose code has run here.</summary>
    public HashSet<string> SourcesRun { get; } = [];

    /// <summary>False once it has died, or must not be trusted with another request.</summary>
    public bool Healthy { get; private set; } = true;

    public WorkerReply Ask(WorkerRequest request, WorkerLimits limits, Action<double>? progress, CancellationToken cancellation)
    {
        Healthy = false;
        var clock = Stopwatch.StartNew();
        Frames.TryWrite(requests, request, WorkerJson.Default.WorkerRequest);
        while (true)
        {
            if (replies.TryTake(out WorkerReply? reply, (int)Poll.TotalMilliseconds, cancellation))
            {
                if (reply.Progress is not { } fraction)
                {
                    return Finish(request, reply);
                }

                progress?.Invoke(fraction);
            }
            else if (replies.IsCompleted || process.HasExited)
            {
                return ExplainExit();
            }

            if (clock.Elapsed > limits.Time)
            {
                return new() { TimedOut = true, Fault = $"it timed out after {Numbers.Brief(limits.Time.TotalSeconds)} s.{(request.Describe is null ? " If it is only slow, raise --timeout." : "")}" };
            }

            if (ProcessFamily.Memory(process) > limits.Megabytes * TextFile.Megabyte)
            {
                ProcessFamily.Kill(process);
                return new() { Fault = $"it used more than {limits.Megabytes} MB of memory. If it needs that much, raise --memory-limit." };
            }
        }
    }

    /// <summary>Cancels what runs, and lets the worker end by itself.</summary>
    public void Dismiss() => requests.Dispose();

    public void Dispose()
    {
        Dismiss();
        process.WaitForExit(Worker.Grace);
        ProcessFamily.Kill(process);
        process.WaitForExit();
        process.Dispose();
    }

    private void Listen(Stream pipe)
    {
        using (pipe)
        {
            foreach (WorkerReply reply in Frames.ReadAll(pipe, WorkerJson.Default.WorkerReply))
            {
                replies.Add(reply);
            }
        }

        replies.CompleteAdding();
    }

    private WorkerReply Finish(WorkerRequest request, WorkerReply reply)
    {
        string written = output.Take(DrainTime);
        string messages = log.Take(DrainTime);
        Healthy = written.Length == 0;
        return Healthy || request.Describe is not null
            ? reply with { Log = messages }
            : new() { Fault = $"it wrote to standard output, which belongs to the results: '{Prose.OneLine(written, 80)}'. Write to standard error instead." };
    }

    private WorkerReply ExplainExit()
    {
        if (!process.WaitForExit(DrainTime))
        {
            return new() { Fault = "it broke its worker's connection to the host." };
        }

        ProcessFamily.Kill(process);
        string messages = log.Take(DrainTime);
        string fault = messages.Contains("Stack overflow", StringComparison.OrdinalIgnoreCase)
            ? "it crashed with a stack overflow."
            : $"its process {Executables.Ending(process.ExitCode)}{(string.IsNullOrWhiteSpace(messages) ? "." : $": {Prose.OneLine(messages, 300)}")}";
        return new() { Fault = fault, ExitCode = process.ExitCode };
    }
}
