using MathNet.Numerics;
using PluginSpectra.Toolkit.Numerics;

namespace PluginSpectra.Toolkit.Trajectories;

/// <summary>The overlapping stretches of a trajectory that are transformed, and their Kaiser window.</summary>
internal sealed class Segment
{
    /// <summary>The steps taken at a time, few enough to stay in the first cache.</summary>
    public const int Chunk = 128;

    // Empirical: at a stride of this over √β the squared windows add up to nearly a constant, so no sample is wasted.
    private const double StrideFactor = 1.4;

    // The window is smooth, so a coarse sum over this many points is exact.
    private const int OverlapPoints = 64;

    private readonly double beta;

    public Segment(int length, double step, double beta)
    {
        (Length, Step, this.beta) = (length, step, beta);
        Fourier = new LaneFourier(length);
        Window = Kaiser(length, beta);
        Energy = Window.Sum(w => w * w);
        Stride = (int)Math.Round(StrideFactor * length / Math.Sqrt(beta) / Chunk) * Chunk;
    }

    public int Length { get; }

    public double Step { get; }

    /// <summary>The steps from one segment to the next.</summary>
    public int Stride { get; }

    public LaneFourier Fourier { get; }

    public double[] Window { get; }

    /// <summary>Σw².</summary>
    public double Energy { get; }

    public double Duration => Length * Step;

    /// <summary>The spacing of the transform's frequencies.</summary>
    public double Bin => 2 * Math.PI / Duration;

    /// <summary>How far in frequency the window spreads a sharp line.</summary>
    public double MainLobe => 2 * beta / Duration;

    public static double[] Kaiser(int length, double beta)
    {
        double[] window = new double[length];
        double peak = SpecialFunctions.BesselI0(beta);
        for (int i = 0; i < length / 2; i++)
        {
            double u = (i + 0.5) / length;
            window[i] = window[length - 1 - i] = SpecialFunctions.BesselI0(2 * beta * Math.Sqrt(u * (1 - u))) / peak;
        }

        return window;
    }

    /// <summary>The factor by which the window damps the correlation at a lag, given in steps.</summary>
    public double Overlap(int lag)
    {
        int spacing = Length / OverlapPoints;
        double sum = 0;
        for (int i = 0; i + lag < Length; i += spacing)
        {
            sum += Window[i] * Window[i + lag];
        }

        return sum * spacing / Energy;
    }
}
