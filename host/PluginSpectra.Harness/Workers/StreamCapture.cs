using System.Text;

namespace PluginSpectra.Harness.Workers;

/// <summary>Drains another process's output, so that it never blocks, and keeps its start and its end.</summary>
internal sealed class StreamCapture
{
    /// <summary>A worker writes this after each request, so that output is charged to the right one.</summary>
    public const string Mark = "\u001E\u0004";

    /// <summary>Twice this still fits into a string.</summary>
    private const long MostKept = 1 << 28;

    private readonly StringBuilder text = new();
    private readonly long keep;
    private bool complete;
    private volatile bool closed;

    public StreamCapture(StreamReader reader, long keep)
    {
        this.keep = Math.Min(keep, MostKept);
        ProcessLimit.StartThread(() => Drain(reader));
    }

    public bool IsClosed => closed;

    /// <summary>Waits for a mark or the end of the stream, and returns what came since the last call.</summary>
    public string Take(TimeSpan patience)
    {
        lock (text)
        {
            if (!complete && !closed)
            {
                Monitor.Wait(text, patience);
            }

            string taken = text.Replace(Mark, "").ToString();
            text.Clear();
            complete = false;
            return taken;
        }
    }

    private void Drain(StreamReader reader)
    {
        char[] buffer = new char[1 << 14];
        Decoder decoder = Encoding.UTF8.GetDecoder();
        byte[] bytes = new byte[buffer.Length / 2];
        while (!closed)
        {
            int read = Read(reader.BaseStream, bytes);
            int count = decoder.GetChars(bytes, 0, read, buffer, 0);
            lock (text)
            {
                text.Append(buffer, 0, count);
                if (text.Length > 2 * keep)
                {
                    text.Remove((int)keep, (int)(text.Length - 2 * keep));
                }

                closed = read == 0;
                complete |= buffer.AsSpan(0, count).IndexOf(Mark) >= 0;
                if (closed || complete)
                {
                    Monitor.PulseAll(text);
                }
            }
        }

        reader.Dispose();
    }

    private static int Read(Stream stream, byte[] bytes)
    {
        try
        {
            return stream.Read(bytes);
        }
        catch (Exception e) when (e is IOException or ObjectDisposedException)
        {
            return 0;
        }
    }
}
