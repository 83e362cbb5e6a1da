using System.Text;

namespace PluginSpectra.Harness.Workers;

/// <summary>Passes a worker's standard error, line by line, to the log of the request in hand.</summary>
internal sealed class LogReader(StreamReader reader)
{
    /// <summary>A longer line is broken, so that output without line ends takes bounded memory.</summary>
    private const int LongestLine = 10_000;

    private readonly object gate = new();
    private readonly StringBuilder line = new();
    private JobLog? log;
    private Thread? thread;
    private bool marked, closed;

    public void Begin(JobLog next)
    {
        lock (gate)
        {
            (log, marked) = (next, false);
        }

        // Not before the first request, which gets what the worker prints as it starts.
        thread ??= ProcessLimit.StartThread(Drain);
    }

    /// <summary>Waits for the mark that ends a request, or for the end of the stream.</summary>
    public void Finish(TimeSpan patience)
    {
        lock (gate)
        {
            if (thread is not null && !marked && !closed)
            {
                Monitor.Wait(gate, patience);
            }
        }
    }

    private void Drain()
    {
        for (int previous = 0, next; (next = Read()) >= 0; previous = next)
        {
            if (previous == StreamCapture.Mark[0] && next == StreamCapture.Mark[1])
            {
                line.Length = Math.Max(0, line.Length - 1);
                EndRequest(streamClosed: false);
            }
            else if (next is '\n' or '\r')
            {
                // A progress bar redraws itself after \r, and Windows ends lines with \r\n.
                EndLine(evenIfEmpty: next == '\n' && previous != '\r');
            }
            else if (line.Append((char)next).Length >= LongestLine && !char.IsHighSurrogate((char)next))
            {
                EndLine(evenIfEmpty: false);
            }
        }

        EndRequest(streamClosed: true);
        reader.Dispose();
    }

    private int Read()
    {
        try
        {
            return reader.Read();
        }
        catch (Exception e) when (e is IOException or ObjectDisposedException)
        {
            return -1;
        }
    }

    private void EndLine(bool evenIfEmpty)
    {
        if (evenIfEmpty || line.Length > 0)
        {
            Volatile.Read(ref log)!.Add(line.ToString());
            line.Clear();
        }
    }

    private void EndRequest(bool streamClosed)
    {
        EndLine(evenIfEmpty: false);
        lock (gate)
        {
            (marked, closed) = (true, streamClosed);
            Monitor.PulseAll(gate);
        }
    }
}
