using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace PluginSpectra.Toolkit.Numerics;

/// <summary>
/// Normal deviates by the Box–Muller transform, from 16 streams of Blackman and Vigna's xoshiro128++.
/// Single precision is enough: its rounding is white, and comes before any colouring.
/// </summary>
/// <remarks>About 80 times as fast as MathNet's normal distribution on its xoshiro generator.</remarks>
internal sealed class NormalDeviates
{
    private Vector512<uint> state0, state1, state2, state3;

    /// <summary>Every pair of seed and stream gives an unrelated sequence.</summary>
    public NormalDeviates(ulong seed, ulong stream)
    {
        ulong key = Mix(Mix(seed) + stream);
        Span<ulong> words = stackalloc ulong[32];
        for (int i = 0; i < words.Length; i++)
        {
            words[i] = key = Mix(key);
        }

        state0 = Vector512.Create<ulong>(words).AsUInt32();
        state1 = Vector512.Create<ulong>(words[8..]).AsUInt32();
        state2 = Vector512.Create<ulong>(words[16..]).AsUInt32();
        state3 = Vector512.Create<ulong>(words[24..]).AsUInt32();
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
    public static (Vector512<float> First, Vector512<float> Second) BoxMuller(
        Vector512<uint> radial, Vector512<uint> angular)
    {
        // u = 2^e·m in (0, 1], with m within a factor √2 of 1, and ln m = 2 artanh((m − 1)/(m + 1)).
        var bits = Vector512.ConvertToSingle(((radial >> 1) | Vector512<uint>.One).AsInt32()).AsInt32();
        var exponent = (bits - Vector512.Create(0.70710678f).AsInt32()) >> 23;
        var mantissa = (bits - (exponent << 23)).AsSingle();
        var t = (mantissa - Vector512<float>.One) / (mantissa + Vector512<float>.One);
        var halvings = Vector512.ConvertToSingle(Vector512.Create(31) - exponent);
        var radius = Vector512.Sqrt(halvings * 1.38629436f - t * Cubic(t * t, 4, 4f / 3, 4f / 5, 4f / 7));

        // The angle is 4φ with |φ| ≤ π/4, where short series hold.
        var phi = Vector512.ConvertToSingle(angular.AsInt32()) * (MathF.PI / 4 / (1u << 31));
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
        Vector512<uint> a = state0, b = state1, c = state2, d = state3;
        for (int i = 0; i < deviates.Length; i += 2)
        {
            var (first, second) = BoxMuller(Next(ref a, ref b, ref c, ref d), Next(ref a, ref b, ref c, ref d));
            Widen(first, deviations[stride * i], ref deviates[i]);
            Widen(second, deviations[stride * i + 1], ref deviates[i + 1]);
        }

        (state0, state1, state2, state3) = (a, b, c, d);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Widen(Vector512<float> normal, double deviation, ref Lanes target) =>
        target = new(deviation * Vector512.WidenLower(normal), deviation * Vector512.WidenUpper(normal));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<uint> Next(
        ref Vector512<uint> a, ref Vector512<uint> b, ref Vector512<uint> c, ref Vector512<uint> d)
    {
        Vector512<uint> sum = a + d, shifted = b << 9;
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
    private static Vector512<float> Cubic(Vector512<float> x, float c0, float c1, float c2, float c3)
    {
        var sum = Vector512.MultiplyAddEstimate(x, Vector512.Create(c3), Vector512.Create(c2));
        sum = Vector512.MultiplyAddEstimate(x, sum, Vector512.Create(c1));
        return Vector512.MultiplyAddEstimate(x, sum, Vector512.Create(c0));
    }
}
