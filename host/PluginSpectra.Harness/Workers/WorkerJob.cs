using PluginSpectra.Harness.Jobs;
using PluginSpectra.Harness.Plugins;
using PluginSpectra.Harness.Plugins.Loading;

namespace PluginSpectra.Harness.Workers;

/// <summary>One job inside a worker: it calls the method, times it, and inspects what comes back.</summary>
internal sealed class WorkerJob(
    LoadedPlugins plugins, WorkerRequest request, bool isFirstCall, CancellationToken hostGone)
{
    /// <summary>
    /// Besides compiling, a first call loads types and binds calls. Up to this many seconds, that would show.
    /// </summary>
    private const double LongestRepeated = 0.2;

    /// <summary>The diagnostic by which a program leaves its start, or a wait, out of its time.</summary>
    private const string OwnSeconds = "own-seconds";

    private readonly Job job = request.Compute!;
    private double seconds;
    private bool compiled;

    public WorkerReply Run(IProgress<double> progress)
    {
        try
        {
            IMethod method = plugins.Get<IMethod>(job.Method.Plugin);
            FrequencyGrid grid = job.Grid.Create();
            SpectrumData spectrum = SpectrumInspection.Inspect(Call(method, grid, progress), grid, job.Oscillator);
            if (IsWorthTimingAgain())
            {
                GC.Collect();
                GC.WaitForPendingFinalizers();
                Call(method, grid, progress: null);
            }

            return new() { Outcome = new(JobStatus.Ok, seconds, Spectrum: spectrum) };
        }
        catch (Exception e)
        {
            Exception cause = Failures.Unwrap(e);
            JobStatus status = cause is DeclinedException ? JobStatus.Declined : JobStatus.Failed;
            double? divergedAt = (cause as FlowDivergedException)?.Scale;
            return new()
            {
                Outcome = new(status, seconds, Failures.Report(e), divergedAt),
                ExitCode = (cause as PluginFaultException)?.ExitCode,
            };
        }
    }

    // Only the shipped methods are known to have no side effects, and to remember no results.
    private bool IsWorthTimingAgain() => request.Timed && (isFirstCall || compiled) && seconds < LongestRepeated
        && PluginSearch.IsShipped(job.Method.Plugin.FullSource());

    private Spectrum Call(IMethod method, FrequencyGrid grid, IProgress<double>? progress)
    {
        using var cancellation = CancellationTokenSource.CreateLinkedTokenSource(hostGone);
        var question = new SpectrumRequest(job.Oscillator, grid, plugins.Options(method, job.Method))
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

        if (method is ExternalMethod external)
        {
            Spectrum answer = external.Compute(question, request.WorkingCopy, life => seconds = life.TotalSeconds);
            if (answer.Diagnostics.TryGetValue(OwnSeconds, out double own) && own >= 0)
            {
                seconds = Math.Min(seconds, own);
            }

            return answer;
        }

        // The method neither collects an earlier job's garbage, nor pays for the first touch of more memory.
        GC.Collect(generation: 0);
        var clock = new MethodClock();
        try
        {
            return method.Compute(question);
        }
        finally
        {
            (seconds, compiled) = (clock.Seconds(), clock.HasCompiled);
        }
    }
}
