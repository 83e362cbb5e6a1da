namespace PluginSpectra.Harness.Workers;

/// <summary>Messages on a pipe: a length, then that many bytes in <see cref="MessageFormat"/>.</summary>
internal static class Frames
{
    /// <summary>False when the other side has gone.</summary>
    public static bool TryWrite(Stream pipe, object message)
    {
        ArraySegment<byte> bytes = MessageFormat.Encode(message);
        try
        {
            lock (pipe)
            {
                pipe.Write(BitConverter.GetBytes(bytes.Count));
                pipe.Write(bytes);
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
        while (Read<T>(pipe) is { } message)
        {
            yield return message;
        }
    }

    private static T? Read<T>(Stream pipe)
        where T : class
    {
        try
        {
            Span<byte> length = stackalloc byte[sizeof(int)];
            if (pipe.ReadAtLeast(length, length.Length, throwOnEndOfStream: false) < length.Length)
            {
                return null;
            }

            byte[] bytes = new byte[BitConverter.ToInt32(length)];
            pipe.ReadExactly(bytes);
            return MessageFormat.Decode<T>(bytes);
        }
        catch (Exception e) when (e is IOException or OverflowException or OutOfMemoryException)
        {
            return null;
        }
    }
}
