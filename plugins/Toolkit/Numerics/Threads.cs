using System.Runtime.ExceptionServices;

namespace PluginSpectra.Toolkit.Numerics;

/// <summary>Loops over a job's cores, with results that do not depend on their number.</summary>
internal static class Threads
{
    // A round number of indices, below which another thread is not worth starting.
    private const int SmallestPart = 64;

    /// <summary>Maps the indices 0 … count − 1.</summary>
    public static T[] Map<T>(int count, int cores, Func<int, T> map)
    {
        var results = new T[count];
        int parts = Math.Clamp(count / SmallestPart, 1, cores);
        Run(parts, part =>
        {
            for (int i = (int)((long)count * part / parts); i < (long)count * (part + 1) / parts; i++)
            {
                results[i] = map(i);
            }
        });
        return results;
    }

    /// <summary>
    /// Hands the tasks 0 … count − 1 to whichever thread is free. Results are collected one at a time, each after
    /// that of the task a period before it, so a sum over every period-th task is always taken in the same order.
    /// </summary>
    public static void WorkAndCollect(
        int count, int threads, int period, Action<int, int> work, Action<int, int> collect)
    {
        object gate = new();
        int[] due = [.. Enumerable.Range(0, period)];
        int taken = -1;
        bool failed = false;
        Run(Math.Min(threads, count), thread =>
        {
            try
            {
                for (int task; !Volatile.Read(ref failed) && (task = Interlocked.Increment(ref taken)) < count;)
                {
                    work(thread, task);
                    lock (gate)
                    {
                        while (due[task % period] != task && !failed)
                        {
                            Monitor.Wait(gate);
                        }

                        collect(thread, task);
                        due[task % period] += period;
                        Monitor.PulseAll(gate);
                    }
                }
            }
            catch
            {
                lock (gate)
                {
                    failed = true;
                    Monitor.PulseAll(gate);
                }

                throw;
            }
        });
    }

    private static void Run(int threads, Action<int> body)
    {
        if (threads == 1)
        {
            body(0);
            return;
        }

        try
        {
            Parallel.For(0, threads, new ParallelOptions { MaxDegreeOfParallelism = threads }, body);
        }
        catch (AggregateException failure)
        {
            // A decline or a cancellation must reach the host as itself.
            ExceptionDispatchInfo.Throw(failure.InnerExceptions[0]);
        }
    }
}
