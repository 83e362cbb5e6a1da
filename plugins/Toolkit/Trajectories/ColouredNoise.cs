using System.Numerics;
using System.Runtime.CompilerServices;
using PluginSpectra.Toolkit.Numerics;

namespace PluginSpectra.Toolkit.Trajectories;

/// <summary>
/// Gaussian noise of a given power spectrum, synthesized by FFT in independent blocks. Each fades into the next over a
/// quarter of its length, at constant variance and so smoothly that the joint leaks nothing above rounding.
/// </summary>
internal sealed class ColouredNoise : INoise
{
    // The side lobes of a Kaiser window fall as e^(−β) in amplitude, so this β puts them at rounding.
    private const double FadeBeta = 36;

    private readonly LaneFourier fourier;
    private readonly double[] amplitudes, fadeIn;
    private readonly AlignedBuffer<Lanes> block, fading;
    private NormalDeviates? source;
    private int used;

    public ColouredNoise(Func<double, double> power, double step, LaneFourier fourier)
    {
        this.fourier = fourier;
        int length = fourier.Order.Length;
        double duration = length * step;
        double Frequency(int k) => 2 * Math.PI * Math.Min(k, length - k) / duration;
        amplitudes = Array.ConvertAll(fourier.Order, k => Math.Sqrt(power(Frequency(k)) / duration));
        fadeIn = FadeIn(length / 4);
        block = new(length);
        fading = new(fadeIn.Length);
    }

    /// <summary>The first block starts at full strength.</summary>
    public void Restart(NormalDeviates deviates)
    {
        source = deviates;
        Synthesize();
    }

    public void Fill(Span<Lanes> force)
    {
        while (!force.IsEmpty)
        {
            if (used == amplitudes.Length - fadeIn.Length)
            {
                NextBlock();
            }

            int count = Math.Min(force.Length, amplitudes.Length - fadeIn.Length - used);
            block.Span.Slice(used, count).CopyTo(force);
            force = force[count..];
            used += count;
        }
    }

    /// <summary>
    /// The sine of an angle that rises to π/2 as the integral of a Kaiser window. Read backwards, it is the cosine.
    /// </summary>
    private static double[] FadeIn(int length)
    {
        double[] slope = Segment.Kaiser(length, FadeBeta), fade = new double[length];
        double total = slope.Sum(), sum = 0;
        for (int i = 0; i < length / 2; i++)
        {
            (fade[i], fade[length - 1 - i]) = double.SinCosPi((sum + slope[i] / 2) / total / 2);
            sum += slope[i];
        }

        return fade;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void NextBlock()
    {
        Span<Lanes> noise = block.Span, old = fading.Span;
        noise[used..].CopyTo(old);
        Synthesize();
        Span<Vector<double>> rising = Lanes.AsVectors(noise), falling = Lanes.AsVectors(old);
        for (int i = 0; i < old.Length; i++)
        {
            Vector<double> rise = new(fadeIn[i]), fall = new(fadeIn[old.Length - 1 - i]);
            for (int j = i * Lanes.Vectors; j < (i + 1) * Lanes.Vectors; j++)
            {
                rising[j] = Vector.MultiplyAddEstimate(rise, rising[j], fall * falling[j]);
            }
        }
    }

    /// <summary>
    /// With no symmetry between k and −k, the real and imaginary parts are two independent realizations.
    /// </summary>
    private void Synthesize()
    {
        source!.Fill(block.Span, amplitudes);
        fourier.Transform(block.Span);
        used = 0;
    }
}
