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

    /// <summary>Radix 4 and depth first, so that small blocks are finished while they are in the cache.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Transform(Span<Lanes> data)
    {
        int quarter = data.Length / 4;
        if (quarter == 2)
        {
            for (int i = 0; i < data.Length; i += 2)
            {
                Lanes even = data[i], odd = data[i + 1];
                data[i] = even + odd;
                data[i + 1] = even - odd;
            }
        }
        else if (quarter == 4)
        {
            for (int i = 0; i < data.Length; i += 4)
            {
                ref Lanes second = ref data[i + 1], third = ref data[i + 2], fourth = ref data[i + 3];
                Butterfly(ref data[i], ref second, ref third, ref fourth, third, second, fourth);
            }
        }
        else if (quarter > 4)
        {
            for (int i = 0; i < data.Length; i += quarter)
            {
                Transform(data.Slice(i, quarter));
            }
        }

        ReadOnlySpan<Complex> w = twiddles.AsSpan(3 * (quarter - 1), 3 * quarter);
        for (int j = 0; j < quarter; j++)
        {
            ref Lanes b = ref data[j + quarter], c = ref data[j + 2 * quarter], d = ref data[j + 3 * quarter];
            Lanes z1 = Rotate(c, w[3 * j]), z2 = Rotate(b, w[3 * j + 1]), z3 = Rotate(d, w[3 * j + 2]);
            Butterfly(ref data[j], ref b, ref c, ref d, z1, z2, z3);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Butterfly(ref Lanes a, ref Lanes b, ref Lanes c, ref Lanes d, Lanes z1, Lanes z2, Lanes z3)
    {
        Lanes evenSum = a + z2, evenDifference = a - z2, oddSum = z1 + z3, oddDifference = z1 - z3;
        a = evenSum + oddSum;
        b = new(evenDifference.Re + oddDifference.Im, evenDifference.Im - oddDifference.Re);
        c = evenSum - oddSum;
        d = new(evenDifference.Re - oddDifference.Im, evenDifference.Im + oddDifference.Re);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Rotate(Lanes z, Complex w)
    {
        Vector512<double> cos = Vector512.Create(w.Real), sin = Vector512.Create(w.Imaginary);
        var re = Vector512.MultiplyAddEstimate(z.Re, cos, -(z.Im * sin));
        var im = Vector512.MultiplyAddEstimate(z.Im, cos, z.Re * sin);
        return new(re, im);
    }
}
