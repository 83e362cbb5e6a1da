using System.Runtime.CompilerServices;
using MathNet.Numerics;
using PluginSpectra.Toolkit.Numerics;

namespace PluginSpectra.Toolkit.Trajectories;

/// <summary>
/// Smooths a periodogram so that the correlation of X is kept as it is up to about a lag τ, and dropped beyond. The
/// damping by the segment's own window is divided out, so nothing broadens a line that has decayed by τ. It works as a
/// short convolution in frequency, because a round trip through time would bury a faint tail under the peak's rounding.
/// </summary>
internal sealed class LagWindow
{
    /// <summary>The width of the window's error-function edge, in units of τ.</summary>
    private const double Edge = 0.2;

    // Round margins, in standard deviations, at which the edge is cut off in frequency and in time.
    private const double FrequencyCut = 5, TimeCut = 5.5;

    // With this many samples to a lag, the trapezoid rule's first alias lies beyond twice the reach.
    private const double SamplesPerLag = 12;

    private const int TableIntervals = 1024;

    private readonly double[] kernel = new double[TableIntervals + 2];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public LagWindow(Segment segment, double lag)
    {
        Reach = FrequencyCut / (Edge * lag);

        // The kernel is the cosine transform of the window.
        int spacing = Math.Max(1, (int)(lag / SamplesPerLag / segment.Step));
        double dt = spacing * segment.Step;
        double[] weights = new double[(int)((1 + TimeCut * Edge) * lag / dt) + 1];
        for (int j = 0; j < weights.Length; j++)
        {
            double window = SpecialFunctions.Erfc((j * dt / lag - 1) / (Edge * Math.Sqrt(2))) / 2;
            weights[j] = window / segment.Overlap(j * spacing);
        }

        for (int i = 0; i <= TableIntervals; i++)
        {
            double cos = Math.Cos(Reach * i / TableIntervals * dt);
            double previous = 1, current = cos, sum = weights[0] / 2;
            for (int j = 1; j < weights.Length; j++)
            {
                sum += weights[j] * current;
                (previous, current) = (current, 2 * cos * current - previous);
            }

            kernel[i] = 2 * sum * dt / segment.Duration;
        }
    }

    /// <summary>The distance in frequency beyond which the kernel is negligible.</summary>
    public double Reach { get; }

    /// <summary>The two-sided power spectrum of the samples, at any frequency.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Batches Power(Periodogram periodogram, double omega)
    {
        var sums = periodogram.Sums;
        int length = periodogram.Segment.Length;
        double centre = omega / periodogram.Segment.Bin, reach = Reach / periodogram.Segment.Bin;
        double scale = TableIntervals / reach;
        double normalization = periodogram.Normalization;
        Lanes first = default, second = default;
        for (int k = (int)Math.Ceiling(centre - reach), last = (int)(centre + reach); k <= last; k++)
        {
            double position = Math.Abs(k - centre) * scale;
            int below = double.ConvertToIntegerNative<int>(position);
            double weight = kernel[below] + (position - below) * (kernel[below + 1] - kernel[below]);

            // The spectrum is even and periodic.
            ref readonly Batches bin = ref sums[Math.Min(k & (length - 1), -k & (length - 1))];
            first = Lanes.Fma(weight, bin.First, first);
            second = Lanes.Fma(weight, bin.Second, second);
        }

        return new(normalization * first, normalization * second);
    }
}
