using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace PluginSpectra.Toolkit.Numerics;

/// <summary>
/// Normal deviates by the Box–Muller transform, from 16 streams of Blackman and Vigna's xoshiro128++.
/// Single precision is enough: its rounding is white, and comes before any colouring.
/// </summary>
/// <remarks>About 80 times as fast as MathNet's normal distribution on its xoshiro generator.</remarks>
internal sealed class NormalDeviates
{
    // The first word of every stream, then the second of each, and so on to the fourth.
    private readonly ulong[] words = new ulong[2 * Lanes.Count];

    /// <summary>Every pair of seed and stream gives an unrelated sequence.</summary>
    public NormalDeviates(ulong seed, ulong stream)
    {
        ulong key = Mix(Mix(seed) + stream);
        for (int i = 0; i < words.Length; i++)
        {
            words[i] = key = Mix(key);
        }
    }

    /// <summary>One step of SplitMix64.</summary>
    public static ulong Mix(ulong z)
    {
        z += 0x9E3779B97F4A7C15;
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return z ^ (z >> 31);
    }

    /// <summary>Two independent deviates from two random words.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (Vector<float> First, Vector<float> Second) BoxMuller(
        Vector<uint> radial, Vector<uint> angular)
    {
        // u = 2^e·m in (0, 1], with m within a factor √2 of 1, and ln m = 2 artanh((m − 1)/(m + 1)).
        var bits = Vector.ConvertToSingle(((radial >> 1) | Vector<uint>.One).As<uint, int>()).As<float, int>();
        var exponent = (bits - Vector.Create(0.70710678f).As<float, int>()) >> 23;
        var mantissa = (bits - (exponent << 23)).As<int, float>();
        var t = (mantissa - Vector<float>.One) / (mantissa + Vector<float>.One);
        var halvings = Vector.ConvertToSingle(Vector.Create(31) - exponent);
        var radius = Vector.SquareRoot(halvings * 1.38629436f - t * Cubic(t * t, 4, 4f / 3, 4f / 5, 4f / 7));

        // The angle is 4φ with |φ| ≤ π/4, where short series hold.
        var phi = Vector.ConvertToSingle(angular.As<uint, int>()) * (MathF.PI / 4 / (1u << 31));
        var sin = phi * Cubic(phi * phi, 1, -1f / 6, 1f / 120, -1f / 5080);
        var cos = Cubic(phi * phi, 1, -0.49999894f, 0.04165629f, -0.00135978f);
        var (sin2, cos2) = (sin * (cos + cos), (cos - sin) * (cos + sin));
        return (radius * (cos2 - sin2) * (cos2 + sin2), radius * sin2 * (cos2 + cos2));
    }

    /// <summary>Fills an even number of entries.</summary>
    public void Fill(Span<Lanes> deviates, double deviation) => Fill(deviates, [deviation, deviation], 0);

    /// <summary>The same, with a deviation for each entry.</summary>
    public void Fill(Span<Lanes> deviates, double[] deviations) => Fill(deviates, deviations, 1);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Fill(Span<Lanes> deviates, ReadOnlySpan<double> deviations, int stride)
    {
        var state = MemoryMarshal.Cast<ulong, Vector<uint>>(words.AsSpan());
        var entries = Lanes.AsVectors(deviates);
        int parts = Lanes.Count / Vector<uint>.Count;
        for (int part = 0; part < parts; part++)
        {
            Vector<uint> a = state[part], b = state[parts + part];
            Vector<uint> c = state[2 * parts + part], d = state[3 * parts + part];
            for (int i = 0; i < deviates.Length; i += 2)
            {
                var (first, second) = BoxMuller(Next(ref a, ref b, ref c, ref d), Next(ref a, ref b, ref c, ref d));
                var pair = entries.Slice(i * Lanes.Vectors + 2 * part, Lanes.Vectors + 2);
                double deviation = deviations[stride * i], nextDeviation = deviations[stride * i + 1];
                pair[0] = deviation * Vector.WidenLower(first);
                pair[1] = deviation * Vector.WidenUpper(first);
                pair[Lanes.Vectors] = nextDeviation * Vector.WidenLower(second);
                pair[Lanes.Vectors + 1] = nextDeviation * Vector.WidenUpper(second);
            }

            (state[part], state[parts + part], state[2 * parts + part], state[3 * parts + part]) = (a, b, c, d);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<uint> Next(
        ref Vector<uint> a, ref Vector<uint> b, ref Vector<uint> c, ref Vector<uint> d)
    {
        Vector<uint> sum = a + d, shifted = b << 9;
        var result = ((sum << 7) | (sum >> 25)) + a;
        c ^= a;
        d ^= b;
        b ^= c;
        a ^= d;
        c ^= shifted;
        d = (d << 11) | (d >> 21);
        return result;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> Cubic(Vector<float> x, float c0, float c1, float c2, float c3)
    {
        var sum = Vector.MultiplyAddEstimate(x, Vector.Create(c3), Vector.Create(c2));
        sum = Vector.MultiplyAddEstimate(x, sum, Vector.Create(c1));
        return Vector.MultiplyAddEstimate(x, sum, Vector.Create(c0));
    }
}
