using System.Collections.Concurrent;
using PluginSpectra.Harness.Jobs;
using PluginSpectra.Harness.Store;

namespace PluginSpectra.Harness.Optimizing;

/// <summary>
/// The outcomes of jobs, from the store. A job that is missing there is computed, once in a run.
/// <paramref name="compute"/> stores each outcome, and may also hand it over.
/// </summary>
internal sealed class StoredOutcomes(JobStore store, bool reuse, Action<Job[], Action<Job, Outcome>> compute)
{
    /// <summary>So many numbers, 160 MB, stay in memory: a search comes back to its spectra often.</summary>
    private const long MostKept = 20_000_000;

    private static readonly Outcome Lost = new(JobStatus.Failed, 0, "its result is missing from the store.");

    private readonly HashSet<string> met = [];
    private readonly ConcurrentDictionary<string, Outcome> kept = [];
    private long numbers;

    public int Computed { get; private set; }

    public int Reused => met.Count - Computed;

    public Outcome[] Of(Job[] jobs)
    {
        Job[] missing = Array.FindAll(jobs, job => met.Add(job.Key()) && !Reuse(job));
        if (missing.Length > 0)
        {
            compute(missing, Keep);
            Computed += missing.Length;
        }

        return Array.ConvertAll(jobs, job => kept.GetValueOrDefault(job.Key()) ?? store.Find(job)?.Outcome ?? Lost);
    }

    private bool Reuse(Job job)
    {
        if (!reuse || store.FindReusable(job) is not { } stored)
        {
            return false;
        }

        store.ForgetFailure(job);
        Keep(job, stored.Outcome);
        return true;
    }

    private void Keep(Job job, Outcome outcome)
    {
        long size = outcome.Spectrum is { } one ? one.Batches.Append(one.Rho).Append(one.Error).Sum(Length) : 0;
        if (Interlocked.Add(ref numbers, size) <= MostKept)
        {
            kept[job.Key()] = outcome;
        }

        static long Length(double[]? values) => values?.Length ?? 0;
    }
}
