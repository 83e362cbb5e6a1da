using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace PluginSpectra.Toolkit.Numerics;

/// <summary>Zeroed memory that starts on a cache line. In a plain array every wide load would straddle two.</summary>
internal sealed class AlignedBuffer<T>
    where T : struct
{
    private const int CacheLine = 64;

    private readonly byte[] bytes;
    private readonly int offset;

    public AlignedBuffer(int length)
    {
        bytes = GC.AllocateArray<byte>(length * Unsafe.SizeOf<T>() + CacheLine, pinned: true);
        offset = (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(bytes, 0) & (CacheLine - 1));
    }

    public Span<T> Span => MemoryMarshal.Cast<byte, T>(bytes.AsSpan(offset, bytes.Length - CacheLine));
}
