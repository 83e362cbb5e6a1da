namespace PluginSpectra.Harness.Workers;

/// <summary>Messages in <see cref="MessageFormat"/>, one after another on a pipe.</summary>
internal static class MessagePipe
{
    /// <summary>False when the other side has gone.</summary>
    public static bool TryWrite(Stream pipe, object message)
    {
        try
        {
            lock (pipe)
            {
                var buffered = new BufferedStream(pipe);
                MessageFormat.Write(buffered, message);
                buffered.Flush();
            }

            return true;
        }
        catch (IOException)
        {
            return false;
        }
    }

    /// <summary>Ends when the other side has gone.</summary>
    public static IEnumerable<T> ReadAll<T>(Stream pipe)
        where T : class
    {
        var buffered = new BufferedStream(pipe);
        while (MessageFormat.Read<T>(buffered) is { } message)
        {
            yield return message;
        }
    }
}
