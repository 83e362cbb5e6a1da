using System.Numerics;
using System.Runtime.Intrinsics;

namespace PluginSpectra.Toolkit.Numerics;

/// <summary>
/// A part of a <see cref="Lanes"/> that fits the hardware's registers. Where 512 bits are emulated, a kernel on whole
/// lanes is several times slower than one on such parts.
/// </summary>
internal interface IComplexVector<T>
    where T : struct, IComplexVector<T>
{
    /// <summary>How many of these make one <see cref="Lanes"/>.</summary>
    static abstract int Parts { get; }

    static abstract T operator +(T a, T b);

    static abstract T operator -(T a, T b);

    static abstract T operator *(T a, T b);

    static abstract T operator *(double factor, T a);

    static abstract T Create(Complex z);

    static abstract T Load(ref Lanes source, int part);

    void Store(ref Lanes target, int part);

    /// <summary>This − ib.</summary>
    T MinusI(T b);

    /// <summary>This + ib.</summary>
    T PlusI(T b);

    /// <summary>Adds |this|² + |other|² to the same part of a sum.</summary>
    void AddSquares(T other, ref Vector512<double> sum, int part);
}
