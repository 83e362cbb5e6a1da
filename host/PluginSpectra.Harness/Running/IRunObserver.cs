using PluginSpectra.Harness.Jobs;

namespace PluginSpectra.Harness.Running;

/// <summary>Hears how a run goes, from any thread.</summary>
internal interface IRunObserver
{
    void Note(string message);

    /// <summary><paramref name="done"/> includes the fractions of running jobs.</summary>
    void Advance(double done, int total);

    /// <summary><paramref name="log"/> is what the plugin wrote to standard error.</summary>
    void Finished(Job job, Outcome outcome, string log);
}
