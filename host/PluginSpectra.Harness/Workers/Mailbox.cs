namespace PluginSpectra.Harness.Workers;

/// <summary>
/// Hands messages from one thread to another. BlockingCollection spins before it sleeps, which in a sweep of short
/// jobs takes time from the workers.
/// </summary>
internal sealed class Mailbox<T>
    where T : class
{
    private readonly Queue<T> messages = new();
    private bool closed;

    /// <summary>Whether every message has been taken, and no more will come.</summary>
    public bool IsDone
    {
        get
        {
            lock (messages)
            {
                return closed && messages.Count == 0;
            }
        }
    }

    /// <summary>Posts each as it comes, and then closes.</summary>
    public void Fill(IEnumerable<T> arriving)
    {
        foreach (T message in arriving)
        {
            Announce(() => messages.Enqueue(message));
        }

        Announce(() => closed = true);
    }

    /// <summary>Null if none comes in that time, or ever.</summary>
    public T? Take(int milliseconds = Timeout.Infinite)
    {
        lock (messages)
        {
            if (messages.Count == 0 && !closed)
            {
                Monitor.Wait(messages, milliseconds);
            }

            return messages.TryDequeue(out T? message) ? message : null;
        }
    }

    private void Announce(Action change)
    {
        lock (messages)
        {
            change();
            Monitor.Pulse(messages);
        }
    }
}
