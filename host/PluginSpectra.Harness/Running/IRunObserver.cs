using PluginSpectra.Harness.Jobs;
using PluginSpectra.Harness.Workers;

namespace PluginSpectra.Harness.Running;

/// <summary>Hears how a run goes, from any thread.</summary>
internal interface IRunObserver
{
    void Note(string message);

    /// <summary><paramref name="done"/> includes the fractions of running jobs.</summary>
    void Advance(double done, int total);

    /// <summary>No other job runs beside this one, so its output can be shown as it comes.</summary>
    void RunsAlone(Job job, JobLog log);

    /// <summary>The lines are those of its log not yet shown, and the file holds them all, if there is one.</summary>
    void Finished(Job job, Outcome outcome, string[] lines, string? file);
}
