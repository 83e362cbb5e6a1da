using System.ComponentModel;
using System.Diagnostics;
using System.IO.Pipes;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Workers;

/// <summary>The host's handle on one worker. Requests travel on private pipes, out of a plugin's reach.</summary>
internal sealed class WorkerProcess : IDisposable
{
    private const int PollMilliseconds = 50;

    /// <summary>How much of a plugin's stray standard output is quoted.</summary>
    private const int LongestQuote = 80;

    private static readonly Lock Starting = new();

    /// <summary>How long output is waited for, where a plugin has closed its stream or left it to a child.</summary>
    private static readonly TimeSpan DrainTime = TimeSpan.FromSeconds(1);

    private readonly AnonymousPipeServerStream requests;
    private readonly Mailbox<WorkerReply> replies = new();
    private readonly Process process;
    private readonly StreamCapture output;
    private readonly LogReader errors;
    private readonly string? scratch;

    /// <summary>Starts a worker for the requests of one <see cref="WorkerRequest.Tenant"/>.</summary>
    public WorkerProcess(string tenant, bool timesAssemblies)
    {
        Tenant = tenant;
        ProcessStartInfo start = StartInfo(timesAssemblies);
        scratch = Tenant.Length > 0 ? Scratch.Give(start) : null;

        // A worker that started meanwhile would inherit these pipes, and hold them open.
        lock (Starting)
        {
            requests = new(PipeDirection.Out, HandleInheritability.Inheritable);
            var replyPipe = new AnonymousPipeServerStream(PipeDirection.In, HandleInheritability.Inheritable);
            start.ArgumentList.Add(requests.GetClientHandleAsString());
            start.ArgumentList.Add(replyPipe.GetClientHandleAsString());
            start.ArgumentList.Add(scratch ?? "");
            process = Start(start);
            requests.DisposeLocalCopyOfClientHandle();
            replyPipe.DisposeLocalCopyOfClientHandle();
            ProcessLimit.StartThread(() => Listen(replyPipe));
        }

        process.StandardInput.Close();
        output = new(process.StandardOutput, keep: 2 * LongestQuote);
        errors = new(Executables.AsUtf8(process.StandardError));
    }

    public string Tenant { get; }

    /// <summary>Whose code has run here.</summary>
    public HashSet<string> SourcesRun { get; } = [];

    /// <summary>False once it has died, or must not be trusted with another request.</summary>
    public bool Healthy { get; private set; } = true;

    public WorkerReply Ask(
        WorkerRequest request,
        WorkerLimits limits,
        JobLog log,
        Action<double>? progress,
        CancellationToken cancellation)
    {
        Healthy = false;
        SourcesRun.UnionWith(request.Sources());
        errors.Begin(log);
        var memory = new MemoryWatch(process, limits.Megabytes * TextFile.Megabyte);
        var clock = Stopwatch.StartNew();
        MessagePipe.TryWrite(requests, request);
        while (clock.Elapsed <= limits.Time)
        {
            cancellation.ThrowIfCancellationRequested();
            if (replies.Take(PollMilliseconds) is { } reply)
            {
                if (reply.Progress is not { } fraction)
                {
                    return Finish(request, reply, log);
                }

                progress?.Invoke(fraction);
            }
            else if (replies.IsDone || process.HasExited)
            {
                return ExplainExit(request, log);
            }

            if (memory.IsExceeded())
            {
                const string Cure = "If it needs that much, raise --memory-limit.";
                ProcessFamily.Kill(process);
                return new() { Fault = $"it used more than {limits.Megabytes} MB of memory. {Cure}" };
            }
        }

        string seconds = Numbers.Brief(limits.Time.TotalSeconds);
        string cure = request.Describe is null ? " If it is only slow, raise --timeout." : "";
        return new() { TimedOut = true, Fault = $"it timed out after {seconds} s.{cure}" };
    }

    /// <summary>Cancels what runs, and lets the worker end by itself.</summary>
    public void Dismiss() => requests.Dispose();

    public void Dispose()
    {
        Dismiss();
        process.WaitForExit(Worker.Grace);
        ProcessFamily.Kill(process);
        process.WaitForExit();
        errors.Finish(DrainTime);
        process.Dispose();
        Scratch.Delete(scratch);
    }

    private static ProcessStartInfo StartInfo(bool timesAssemblies)
    {
        var start = Executables.Redirected(Executables.Self[0], [.. Executables.Self.Skip(1), Worker.Verb]);

        // On Windows, a console of its own keeps Ctrl-C from the worker.
        start.CreateNoWindow = true;

        // A killed runtime would leave its debugger's pipes in the temporary folder.
        start.Environment.TryAdd("DOTNET_EnableDiagnostics", "0");

        // Write-protected machine code slows every start, and guards nothing in a process that runs any plugin.
        start.Environment.TryAdd("DOTNET_EnableWriteXorExecute", "0");

        // .NET's usual 30, in hexadecimal. The published tool waits longer, but a user's plugin is not precompiled.
        start.Environment.TryAdd("DOTNET_TC_CallCountThreshold", "1E");
        if (timesAssemblies)
        {
            // With tiers, a method's code gets faster from job to job, and its seconds would depend on their order.
            start.Environment.TryAdd("DOTNET_TieredCompilation", "0");
        }

        return start;
    }

    private static string PluginFolder(WorkerRequest request) =>
        Path.GetDirectoryName(request.Sources().FirstOrDefault()) ?? "";

    private Process Start(ProcessStartInfo start)
    {
        try
        {
            return Process.Start(start)!;
        }
        catch (Win32Exception e)
        {
            Scratch.Delete(scratch);
            string cause = new Win32Exception(e.NativeErrorCode).Message;
            throw new InputException($"a worker process did not start: {cause}. {ProcessLimit.Cure}");
        }
    }

    private void Listen(Stream pipe)
    {
        using (pipe)
        {
            replies.Fill(MessagePipe.ReadAll<WorkerReply>(pipe));
        }
    }

    private WorkerReply Finish(WorkerRequest request, WorkerReply reply, JobLog log)
    {
        string written = output.Take(DrainTime);
        errors.Finish(DrainTime);
        Healthy = written.Length == 0;
        if (!Healthy && request.Describe is null)
        {
            string cause = "it wrote to standard output, which belongs to the results";
            string quote = Prose.OneLine(written, LongestQuote);
            return new() { Fault = $"{cause}: '{quote}'. Write to standard error instead." };
        }

        if (reply is { ExitCode: not null, Outcome: { Reason: { } ending } outcome })
        {
            string reason = CrashMessage.Complete(ending, log.Lines(), PluginFolder(request));
            return reply with { Outcome = outcome with { Reason = reason } };
        }

        return reply;
    }

    private WorkerReply ExplainExit(WorkerRequest request, JobLog log)
    {
        if (!process.WaitForExit(DrainTime))
        {
            return new() { Fault = "it broke its worker's connection to the host." };
        }

        ProcessFamily.Kill(process);
        errors.Finish(DrainTime);
        string[] lines = log.Lines();
        string ending = $"its process {Executables.Ending(process.ExitCode)}";
        bool overflowed = Array.Exists(lines, line => line.Contains("Stack overflow", StringComparison.Ordinal));
        string fault = overflowed
            ? "it crashed with a stack overflow."
            : CrashMessage.Complete(ending, lines, PluginFolder(request));
        return new() { Fault = fault, ExitCode = process.ExitCode };
    }
}
