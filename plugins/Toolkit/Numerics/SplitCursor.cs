using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace PluginSpectra.Toolkit.Numerics;

/// <summary>The vectors of a <see cref="SplitComplex"/> from a given one on. Its indices are not checked.</summary>
internal readonly ref struct SplitCursor
{
    private readonly ref Vector<double> re, im;

    [MethodImpl(AggressiveInlining)]
    public SplitCursor(SplitComplex array, int first)
    {
        re = ref Unsafe.Add(ref Start(array.Re), first);
        im = ref Unsafe.Add(ref Start(array.Im), first);
    }

    public ComplexVector this[int index]
    {
        [MethodImpl(AggressiveInlining)]
        get => new(Unsafe.Add(ref re, index), Unsafe.Add(ref im, index));

        [MethodImpl(AggressiveInlining)]
        set
        {
            Unsafe.Add(ref re, index) = value.Re;
            Unsafe.Add(ref im, index) = value.Im;
        }
    }

    [MethodImpl(AggressiveInlining)]
    private static ref Vector<double> Start(double[] part) =>
        ref Unsafe.As<double, Vector<double>>(ref MemoryMarshal.GetArrayDataReference(part));
}
