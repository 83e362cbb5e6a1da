using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace PluginSpectra.Toolkit.Numerics;

/// <summary>
/// Eight complex transforms Z_k = Σ z_n e^(−2πikn/N) at once, one per vector element, for N a power of two from 4 up.
/// </summary>
/// <remarks>5 to 8 times as fast as eight calls of FftFlat, from N = 256 to 16384.</remarks>
internal sealed class LaneFourier
{
    // For each block size 4q, the factors w, w², w³ with w = e^(−2πij/4q) start at 3(q − 1 + j).
    private readonly Complex[] twiddles;

    public LaneFourier(int length)
    {
        Order = new int[length];
        for (int i = 1; i < length; i++)
        {
            Order[i] = Order[i / 2] / 2 + i % 2 * (length / 2);
        }

        twiddles = new Complex[3 * length / 2];
        for (int quarter = length / 4; quarter >= 1; quarter /= 4)
        {
            for (int j = 0; j < quarter; j++)
            {
                var (sin, cos) = double.SinCosPi(-0.5 * j / quarter);
                var w = new Complex(cos, sin);
                int at = 3 * (quarter - 1 + j);
                (twiddles[at], twiddles[at + 1], twiddles[at + 2]) = (w, w * w, w * w * w);
            }
        }
    }

    /// <summary>
    /// Position i of the input holds z at Order[i], the bit reversal of i. The output is in natural order.
    /// </summary>
    public int[] Order { get; }

    public void Transform(Span<Lanes> data)
    {
        if (Vector512.IsHardwareAccelerated)
        {
            Transform<ComplexVector512>(data);
        }
        else
        {
            Transform<ComplexVector>(data);
        }
    }

    /// <summary>Radix 4 and depth first, so that small blocks are finished while they are in the cache.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Transform<T>(Span<Lanes> data)
        where T : struct, IComplexVector<T>
    {
        int quarter = data.Length / 4;
        if (quarter == 2)
        {
            for (int i = 0; i < data.Length; i += 2)
            {
                for (int part = 0; part < T.Parts; part++)
                {
                    T even = T.Load(ref data[i], part), odd = T.Load(ref data[i + 1], part);
                    (even + odd).Store(ref data[i], part);
                    (even - odd).Store(ref data[i + 1], part);
                }
            }
        }
        else if (quarter == 4)
        {
            for (int i = 0; i < data.Length; i += 4)
            {
                ref Lanes a = ref data[i], b = ref data[i + 1], c = ref data[i + 2], d = ref data[i + 3];
                for (int part = 0; part < T.Parts; part++)
                {
                    T z1 = T.Load(ref c, part), z2 = T.Load(ref b, part), z3 = T.Load(ref d, part);
                    Butterfly(ref a, ref b, ref c, ref d, part, z1, z2, z3);
                }
            }
        }
        else if (quarter > 4)
        {
            for (int i = 0; i < data.Length; i += quarter)
            {
                Transform<T>(data.Slice(i, quarter));
            }
        }

        ReadOnlySpan<Complex> w = twiddles.AsSpan(3 * (quarter - 1), 3 * quarter);
        for (int j = 0; j < quarter; j++)
        {
            ref Lanes a = ref data[j], b = ref data[j + quarter];
            ref Lanes c = ref data[j + 2 * quarter], d = ref data[j + 3 * quarter];
            T w1 = T.Create(w[3 * j]), w2 = T.Create(w[3 * j + 1]), w3 = T.Create(w[3 * j + 2]);
            for (int part = 0; part < T.Parts; part++)
            {
                T z1 = T.Load(ref c, part) * w1, z2 = T.Load(ref b, part) * w2, z3 = T.Load(ref d, part) * w3;
                Butterfly(ref a, ref b, ref c, ref d, part, z1, z2, z3);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Butterfly<T>(ref Lanes a, ref Lanes b, ref Lanes c, ref Lanes d, int part, T z1, T z2, T z3)
        where T : struct, IComplexVector<T>
    {
        T z0 = T.Load(ref a, part);
        T evenSum = z0 + z2, evenDifference = z0 - z2, oddSum = z1 + z3, oddDifference = z1 - z3;
        (evenSum + oddSum).Store(ref a, part);
        evenDifference.MinusI(oddDifference).Store(ref b, part);
        (evenSum - oddSum).Store(ref c, part);
        evenDifference.PlusI(oddDifference).Store(ref d, part);
    }
}
