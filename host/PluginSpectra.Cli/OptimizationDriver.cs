using PluginSpectra.Cli.Options;
using PluginSpectra.Harness.Jobs;
using PluginSpectra.Harness.Optimizing;
using PluginSpectra.Harness.Running;
using PluginSpectra.Harness.Store;
using PluginSpectra.Harness.Studies;
using PluginSpectra.Harness.Workers;

namespace PluginSpectra.Cli;

/// <summary>Runs an optimization through the store of the output folder.</summary>
internal sealed class OptimizationDriver(LocalRunner local, StudyRunner runner)
{
    public Optimization Run(ParseResult parsed, OptimizationTask task, CancellationToken cancellation)
    {
        if (parsed.GetValue(SlurmOptions.Detach))
        {
            throw new InputException("'optimize' cannot --detach: each step needs the results of the one before.");
        }

        RunOptions options = OutputOptions.Run(parsed, SlurmSettings.None);
        var folder = OutputFolder.Create(parsed.GetValue(OutputOptions.Out)!);
        var progress = new Progress();
        var stored = new StoredOutcomes(folder.Jobs, options.Reuse, Compute);
        try
        {
            Optimization found = new Optimizer(task, Outcomes, Terminal.Note).Run();
            Terminal.Note($"{found.Points:N0} points: {stored.Reused:N0} jobs reused, {stored.Computed:N0} computed.");
            return found;
        }
        catch (OperationCanceledException)
        {
            Terminal.Note("Finished jobs are stored, and the same command goes on from here.");
            throw;
        }

        Outcome[] Outcomes(Job[] jobs)
        {
            cancellation.ThrowIfCancellationRequested();
            return stored.Of(jobs);
        }

        // A study's runner ends its workers when it is done, which would cost more than a step of the search.
        void Compute(Job[] jobs, Action<Job, Outcome> keep)
        {
            progress.Keep = keep;
            if (options.Slurm is null)
            {
                local.Run(jobs, folder.Jobs, progress, cancellation);
                return;
            }

            runner.Run(jobs, auditJobs: [], folder, options, progress, cancellation);
        }
    }

    /// <summary>A line now and then. A search has no known length, and its failed jobs are no errors.</summary>
    private sealed class Progress : IRunObserver
    {
        private const long QuietMilliseconds = 5000;

        private readonly Lock gate = new();
        private long last = Environment.TickCount64;
        private int finished;

        public Action<Job, Outcome>? Keep { get; set; }

        public void Note(string message) => Terminal.Note(message);

        public void Advance(double done, int total)
        {
        }

        public void RunsAlone(Job job, JobLog log)
        {
        }

        public void Finished(Job job, Outcome outcome, string[] lines, string? file)
        {
            Keep?.Invoke(job, outcome);
            lock (gate)
            {
                finished++;
                if (Environment.TickCount64 - last >= QuietMilliseconds)
                {
                    last = Environment.TickCount64;
                    Terminal.Note($"{Numbers.Count(finished, "job")} done, the last of {job.Method.Label}");
                }
            }
        }
    }
}
