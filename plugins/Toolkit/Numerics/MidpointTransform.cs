using System.Numerics;
using System.Runtime.CompilerServices;
using static PluginSpectra.Toolkit.Numerics.Spans;

namespace PluginSpectra.Toolkit.Numerics;

/// <summary>
/// Fourier sums between N times j and N frequencies θₙ = π(n + 1/2)/N, each by one complex FFT of length N.
/// Its bin m holds θ₂ₘ, and past π that is the mirror image of an odd n.
/// </summary>
internal sealed class MidpointTransform
{
    private readonly SplitFourier fourier;
    private readonly SplitComplex twiddle;
    private readonly int[] position;

    [MethodImpl(Kernels.Hot)]
    public MidpointTransform(int size)
    {
        fourier = new SplitFourier(size);
        twiddle = new SplitComplex(size);
        position = new int[size];
        for (int j = 0; j < size; j++)
        {
            twiddle[j] = SplitFourier.Root(j, 4 * size);
            position[j] = fourier.Position(j);
        }
    }

    /// <summary>reₙ + i imₙ = factor · Σⱼ samplesⱼ exp(iθₙj).</summary>
    [MethodImpl(Kernels.Hot)]
    public void ToFrequency(Span<double> samples, double factor, Span<double> re, Span<double> im)
    {
        Span<Vector<double>> x = Vectors(samples), cos = Vectors(twiddle.Re), sin = Vectors(twiddle.Im);
        Span<Vector<double>> inRe = Vectors(fourier.Input.Re), inIm = Vectors(fourier.Input.Im);
        for (int j = 0; j < x.Length; j++)
        {
            (inRe[j], inIm[j]) = (factor * x[j] * cos[j], factor * x[j] * sin[j]);
        }

        fourier.Transform();
        ReadOnlySpan<double> zRe = fourier.Output.Re, zIm = fourier.Output.Im;
        ReadOnlySpan<int> bins = position;
        for (int m = 0; m < bins.Length / 2; m++)
        {
            int direct = bins[m], mirrored = bins[bins.Length - 1 - m];
            (re[2 * m], im[2 * m]) = (zRe[direct], -zIm[direct]);
            (re[2 * m + 1], im[2 * m + 1]) = (zRe[mirrored], zIm[mirrored]);
        }
    }

    /// <summary>
    /// In place: evenⱼ = Σₙ evenₙ cos θₙj and oddⱼ = Σₙ oddₙ sin θₙj. The two should be of like size.
    /// </summary>
    [MethodImpl(Kernels.Hot)]
    public void ToTime(Span<double> even, Span<double> odd)
    {
        Span<double> inRe = fourier.Input.Re, inIm = fourier.Input.Im;
        int size = inRe.Length;
        for (int m = 0; m < size / 2; m++)
        {
            (inRe[m], inIm[m]) = (even[2 * m], odd[2 * m]);
            (inRe[size - 1 - m], inIm[size - 1 - m]) = (even[2 * m + 1], -odd[2 * m + 1]);
        }

        fourier.Transform();
        ReadOnlySpan<double> zRe = fourier.Output.Re, zIm = fourier.Output.Im, cos = twiddle.Re, sin = twiddle.Im;
        ReadOnlySpan<int> bins = position;
        (even[0], odd[0]) = (zRe[0], 0);
        for (int j = 1; j <= size / 2; j++)
        {
            // With the twiddle, bin j holds the sum of both series at j, and their difference at N − j.
            int a = bins[j], b = bins[size - j];
            double c = 0.5 * cos[j], s = 0.5 * sin[j];
            double aRe = zRe[a] * c - zIm[a] * s, aIm = zRe[a] * s + zIm[a] * c;
            double bRe = zIm[b] * c - zRe[b] * s, bIm = -zRe[b] * c - zIm[b] * s;
            (even[j], odd[j], even[size - j], odd[size - j]) = (aRe - bIm, aRe + bIm, bRe - aIm, bRe + aIm);
        }
    }
}
