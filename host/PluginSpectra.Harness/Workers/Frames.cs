using System.Text.Json;
using System.Text.Json.Serialization.Metadata;

namespace PluginSpectra.Harness.Workers;

/// <summary>Messages on a pipe: a length, then that many bytes of JSON.</summary>
internal static class Frames
{
    /// <summary>False when the other side has gone.</summary>
    public static bool TryWrite<T>(Stream pipe, T message, JsonTypeInfo<T> type)
    {
        byte[] json = JsonSerializer.SerializeToUtf8Bytes(message, type);
        try
        {
            lock (pipe)
            {
                pipe.Write([.. BitConverter.GetBytes(json.Length), .. json]);
            }

            return true;
        }
        catch (IOException)
        {
            return false;
        }
    }

    /// <summary>Ends when the other side has gone.</summary>
    public static IEnumerable<T> ReadAll<T>(Stream pipe, JsonTypeInfo<T> type)
        where T : class
    {
        while (Read(pipe, type) is { } message)
        {
            yield return message;
        }
    }

    private static T? Read<T>(Stream pipe, JsonTypeInfo<T> type)
        where T : class
    {
        try
        {
            Span<byte> length = stackalloc byte[sizeof(int)];
            pipe.ReadExactly(length);
            byte[] json = new byte[BitConverter.ToInt32(length)];
            pipe.ReadExactly(json);
            return JsonSerializer.Deserialize(json, type);
        }
        catch (Exception e) when (e is IOException or JsonException or OverflowException or OutOfMemoryException)
        {
            return null;
        }
    }
}
