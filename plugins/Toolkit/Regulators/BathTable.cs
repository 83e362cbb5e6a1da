using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using PluginSpectra.Toolkit.Numerics;

namespace PluginSpectra.Toolkit.Regulators;

/// <summary>r = (R_bath(ω) − R_bath(0))/k² and (∂/∂k)(k²r)/k, as functions of x = ω/k.</summary>
internal sealed class BathTable
{
    // A round margin above rounding, against the peak, within which two shapes are the same.
    private const double SameShape = 1e-10;

    private readonly BathSamples samples;

    // Re r, Im r, and the same of the rate.
    private readonly Vector256<double>[] nodes;
    private readonly double peak;

    [MethodImpl(Kernels.Hot)]
    public BathTable(BathSamples samples, HilbertTransform hilbert)
    {
        this.samples = samples;
        peak = samples.Density.Max();
        var real = hilbert.Apply(samples.Density, samples.Rate, samples.Step);
        nodes = new Vector256<double>[samples.Density.Length];
        var (below, belowRate) = (samples.Below.Density / Math.PI, samples.Below.Rate / Math.PI);
        for (int i = 0; i < nodes.Length; i++)
        {
            double re = real[i].Real - below, reRate = real[i].Imaginary - belowRate;
            nodes[i] = Vector256.Create(re, samples.Density[i] / 2, reRate, samples.Rate[i] / 2);
        }
    }

    /// <summary>
    /// Whether J/k² is the same function of ω/k at this scale too, as it is for any bath with no scale but k.
    /// </summary>
    [MethodImpl(Kernels.Hot)]
    public bool Serves(Bath bath, double k)
    {
        foreach (var (x, density) in samples.Checkpoints)
        {
            if (Math.Abs(bath.Density(k, k * x) - k * k * density) > SameShape * k * k * peak)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>
    /// Beyond the nodes, where J is negligible, r goes linearly to zero at x = 0 and is real at infinity.
    /// </summary>
    [MethodImpl(Kernels.Hot)]
    public (Complex Value, Complex Rate) At(double x)
    {
        double position = (Math.Log(x) - samples.First) / samples.Step;
        double inside = double.ClampNative(position, Lagrange.Points, nodes.Length - Lagrange.Points);
        var r = Lagrange.Interpolate(nodes, inside);
        if (position != inside)
        {
            double fade = Math.Exp(-Math.Abs(position - inside) * samples.Step);
            double realFade = position < inside ? fade : 1;
            r *= Vector256.Create(realFade, fade, realFade, fade);
        }

        // Interpolation must not turn the damping negative beside an edge.
        return (new Complex(r[0], double.MaxNative(r[1], 0)), new Complex(r[2], r[3]));
    }
}
