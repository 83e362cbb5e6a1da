using System.Numerics;
using static PluginSpectra.Toolkit.Numerics.Kernels;
using static PluginSpectra.Toolkit.Numerics.Shuffles;
using static PluginSpectra.Toolkit.Numerics.Spans;

namespace PluginSpectra.Toolkit.Numerics;

/// <summary>
/// Fourier sums between N times j and N frequencies θₙ = π(n + 1/2)/N, each by one complex FFT of length N.
/// Its bin m holds θ₂ₘ, and past π that is the mirror image of an odd n.
/// </summary>
internal sealed class MidpointTransform(int size)
{
    private static readonly PerSize<SplitComplex> Twiddles = new(QuarterCircle);

    private readonly SplitFourier fourier = new(size);
    private readonly SplitComplex twiddle = Twiddles[size];

    /// <summary>reₙ + i imₙ = factor · Σⱼ samplesⱼ exp(iθₙj).</summary>
    public void ToFrequency(Span<double> samples, double factor, Span<double> re, Span<double> im)
    {
        Span<Vector<double>> x = Vectors(samples), cos = Vectors(twiddle.Re), sin = Vectors(twiddle.Im);
        Span<Vector<double>> zRe = Vectors(fourier.Data.Re), zIm = Vectors(fourier.Data.Im);
        for (int j = 0; j < x.Length; j++)
        {
            (zRe[j], zIm[j]) = (factor * x[j] * cos[j], factor * x[j] * sin[j]);
        }

        fourier.Transform();
        Unfold(zRe, 1, Vectors(re));
        Unfold(zIm, -1, Vectors(im));
    }

    /// <summary>
    /// In place: evenⱼ = Σₙ evenₙ cos θₙj and oddⱼ = Σₙ oddₙ sin θₙj. The two should be of like size.
    /// </summary>
    public void ToTime(Span<double> even, Span<double> odd)
    {
        ReadOnlySpan<double> zRe = fourier.Data.Re, zIm = fourier.Data.Im, cos = twiddle.Re, sin = twiddle.Im;
        Fold(Vectors(even = even[..size]), 1, Vectors(fourier.Data.Re));
        Fold(Vectors(odd = odd[..size]), -1, Vectors(fourier.Data.Im));
        fourier.Transform();
        (even[0], odd[0]) = (zRe[0], 0);
        for (int j = 1, mirror = size - Vector<double>.Count; j <= mirror; j += Vector<double>.Count)
        {
            // With the twiddle, bin j holds the sum of both series at j, and their difference at N − j.
            Vector<double> c = 0.5 * Load(cos, j), s = 0.5 * Load(sin, j), re = Load(zRe, j), im = Load(zIm, j);
            Vector<double> mirrorRe = Reverse(Load(zRe, mirror)), mirrorIm = Reverse(Load(zIm, mirror));
            Vector<double> aRe = re * c - im * s, aIm = re * s + im * c;
            Vector<double> bRe = mirrorIm * c - mirrorRe * s, minusBIm = mirrorRe * c + mirrorIm * s;
            Store(even, j, aRe + minusBIm);
            Store(odd, j, aRe - minusBIm);
            Store(even, mirror, Reverse(bRe - aIm));
            Store(odd, mirror, Reverse(bRe + aIm));
            mirror -= Vector<double>.Count;
        }
    }

    private static SplitComplex QuarterCircle(int size)
    {
        var twiddle = new SplitComplex(size);
        for (int j = 0; j < size; j++)
        {
            twiddle[j] = SplitFourier.Root(j, 4 * size);
        }

        return twiddle;
    }

    // bins[m] = series[2m], and bins[N − 1 − m] = sign · series[2m + 1].
    private static void Fold(Span<Vector<double>> series, double sign, Span<Vector<double>> bins)
    {
        for (int m = 0; m < bins.Length / 2; m++)
        {
            Vector<double> lower = series[2 * m], upper = series[2 * m + 1];
            bins[m] = Evens(lower, upper);
            bins[^(m + 1)] = sign * Reverse(Odds(lower, upper));
        }
    }

    // series[2m] = sign · bins[m], and series[2m + 1] = bins[N − 1 − m].
    private static void Unfold(Span<Vector<double>> bins, double sign, Span<Vector<double>> series)
    {
        for (int m = 0; m < bins.Length / 2; m++)
        {
            Vector<double> direct = sign * bins[m], mirrored = Reverse(bins[^(m + 1)]);
            series[2 * m] = ZipLower(direct, mirrored);
            series[2 * m + 1] = ZipUpper(direct, mirrored);
        }
    }
}
