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

    /// <summary>The same after a rehearsal, which leaves far less of that.</summary>
    private const double LongestRepeatedIfRehearsed = 0.03;

    // At this tolerance a stochastic method draws a sixteenth of its usual samples.
    private const string Tolerance = "tolerance";
    private const double RehearsalTolerance = 0.04;

    /// <summary>The diagnostic by which a program leaves its start, or a wait, out of its time.</summary>
    private const string OwnSeconds = "own-seconds";

    private readonly Job job = request.Compute!;
    private double seconds;
    private bool compiled;

    // Only the shipped methods are known to have no side effects, and to remember no results.
    private bool MayRepeat => request.Timed && PluginSearch.IsShipped(job.Method.Plugin.FullSource());

    public WorkerReply Run(IProgress<double> progress)
    {
        try
        {
            IMethod method = plugins.Get<IMethod>(job.Method.Plugin);
            FrequencyGrid grid = job.Grid.Create();
            double longestRepeated = TryRehearse(method, grid) ? LongestRepeatedIfRehearsed : LongestRepeated;
            Spectrum answer = Call(method, job.Method, grid, request.CancelAfter, progress);
            SpectrumData spectrum = SpectrumInspection.Inspect(answer, grid, job.Oscillator);
            if (MayRepeat && (isFirstCall || compiled) && seconds < longestRepeated)
            {
                GC.Collect();
                GC.WaitForPendingFinalizers();
                Call(method, job.Method, grid, request.CancelAfter);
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

    // The job at a loose tolerance loads the same code, for far less than a second call of a stochastic method.
    private bool TryRehearse(IMethod method, FrequencyGrid grid)
    {
        if (!MayRepeat || !isFirstCall || request.Tenant().Length > 0 || !job.Method.Options.ContainsKey(Tolerance))
        {
            return false;
        }

        Dictionary<string, OptionValue> options = new(job.Method.Options) { [Tolerance] = new(RehearsalTolerance) };
        try
        {
            Call(method, job.Method with { Options = options }, grid, cancelAfter: LongestRepeated);
            return true;
        }
        catch (Exception)
        {
            // It took long, or met something that is for the job itself to meet.
            return false;
        }
    }

    private Spectrum Call(
        IMethod method,
        PluginSetting setting,
        FrequencyGrid grid,
        double? cancelAfter,
        IProgress<double>? progress = null)
    {
        using var cancellation = CancellationTokenSource.CreateLinkedTokenSource(hostGone);
        var question = new SpectrumRequest(job.Oscillator, grid, plugins.Options(method, setting))
        {
            Seed = job.Seed,
            Cores = request.Cores,
            Progress = progress,
            Cancellation = cancellation.Token,
        };
        if (cancelAfter is { } delay)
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
