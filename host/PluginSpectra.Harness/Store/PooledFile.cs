using System.Buffers;

namespace PluginSpectra.Harness.Store;

/// <summary>A file's bytes in a borrowed buffer. A new one for each file costs more than the reading.</summary>
internal readonly struct PooledFile : IDisposable
{
    private readonly byte[] buffer;
    private readonly int length;

    public PooledFile(string path)
    {
        using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.Read, bufferSize: 0);
        length = file.Length <= Array.MaxLength ? (int)file.Length : throw new IOException($"'{path}' is too large");
        buffer = ArrayPool<byte>.Shared.Rent(length);
        file.ReadExactly(buffer, 0, length);
    }

    public ReadOnlySpan<byte> Bytes => buffer.AsSpan(0, length);

    public void Dispose() => ArrayPool<byte>.Shared.Return(buffer);
}
