using System.Numerics;

namespace PluginSpectra.Toolkit.Numerics;

/// <summary>
/// A constant table for each power of two, made when it is first asked for. Two threads may both make one, which does
/// no harm.
/// </summary>
internal sealed class PerSize<T>(Func<int, T> make)
    where T : class
{
    private readonly T?[] tables = new T[32];

    public T this[int size] => tables[BitOperations.Log2((uint)size)] ??= make(size);
}
