using System.Runtime.InteropServices;

namespace PluginSpectra.Toolkit.Matrices;

/// <summary>
/// A job's large arrays, as a stack of memory that starts on cache lines. Fresh arrays would take 40% of a job's time,
/// since they miss the caches and keep the collector busy.
/// </summary>
/// <param name="bytes">The most that may be held at once.</param>
internal sealed class Workspace(double bytes) : IDisposable
{
    // Round choices: the numbers in a chunk, and the chunks that are kept for the next job.
    private const int ChunkLength = 1 << 20, KeptChunks = 4;

    private const int CacheLine = 64;

    private static List<ArraySegment<double>>? spare;

    private readonly List<ArraySegment<double>> chunks = Interlocked.Exchange(ref spare, null) ?? [];

    /// <summary>Set it to an earlier value to free all that was taken since.</summary>
    public (int Chunk, int Used, double Held) Top { get; set; }

    /// <summary>In bytes.</summary>
    public double Limit => bytes;

    /// <summary>The most bytes that were held since <see cref="Clear"/>.</summary>
    public double Peak { get; private set; }

    public void Clear() => (Top, Peak) = (default, 0);

    /// <summary>Zeros.</summary>
    /// <exception cref="OutOfReachException">The budget of memory is used up.</exception>
    public ArraySegment<double> Take(long count)
    {
        var (chunk, used, held) = Top;
        if (sizeof(double) * (held + count) > bytes)
        {
            throw new OutOfReachException("it would exceed the budget of memory");
        }

        int length = Panels.Padded((int)count);
        if (used > 0 && used + length > chunks[chunk].Count)
        {
            (chunk, used) = (chunk + 1, 0);
        }

        if (chunk == chunks.Count || length > chunks[chunk].Count)
        {
            Replace(chunk, Math.Max(length, ChunkLength));
        }

        Top = (chunk, used + length, held + length);
        Peak = Math.Max(Peak, sizeof(double) * Top.Held);
        ArraySegment<double> taken = chunks[chunk].Slice(used, (int)count);
        taken.AsSpan().Clear();
        return taken;
    }

    public void Dispose()
    {
        int kept = 0;
        while (kept < Math.Min(chunks.Count, KeptChunks) && chunks[kept].Count == ChunkLength)
        {
            kept++;
        }

        spare = chunks.GetRange(0, kept);
        chunks.Clear();
    }

    /// <summary>Ends the list with a new chunk. Those that go are collected first, or it would come on top.</summary>
    private void Replace(int chunk, int length)
    {
        bool many = chunks.Count > Math.Max(chunk, KeptChunks);
        chunks.RemoveRange(chunk, chunks.Count - chunk);
        if (many)
        {
            GC.Collect();
        }

        double[] store = GC.AllocateUninitializedArray<double>(length + Panels.Height, pinned: true);
        long misalignment = -Marshal.UnsafeAddrOfPinnedArrayElement(store, 0) & (CacheLine - 1);
        chunks.Add(new(store, (int)misalignment / sizeof(double), length));
    }
}
