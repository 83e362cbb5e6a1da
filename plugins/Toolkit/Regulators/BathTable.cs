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

    // The frequencies that are taken at a time: a round number of vectors.
    private const int Run = 32;

    private readonly BathSamples samples;

    // Re r, Im r, and the same of the rate.
    private readonly Vector256<double>[] nodes;
    private readonly double peak, lowest, highest;

    public BathTable(BathSamples samples, HilbertTransform hilbert)
    {
        this.samples = samples;
        peak = Spans.LargestMagnitude(samples.Density);
        var real = hilbert.Apply(samples.Density, samples.Rate, samples.Step);
        nodes = new Vector256<double>[samples.Density.Length];
        lowest = Math.Exp(samples.First + Lagrange.Points * samples.Step);
        highest = Math.Exp(samples.First + (nodes.Length - Lagrange.Points) * samples.Step);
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
    /// R and ∂R/∂k with the counterterm.
    /// Beyond the nodes, where J is negligible, r goes linearly to zero at x = 0 and is real at infinity.
    /// </summary>
    [MethodImpl(Kernels.Hot)]
    public void Evaluate(
        double k, double alphaPrime, ReadOnlySpan<double> omega, Span<Complex> value, Span<Complex> kDerivative)
    {
        Span<double> x = stackalloc double[Run], weights = stackalloc double[Run * Lagrange.Points];
        Span<int> first = stackalloc int[Run];
        Vector256<double> counterterm = Vector256.Create(alphaPrime, 0, 2 * alphaPrime, 0);
        Vector256<double> scale = Vector256.Create(k * k, k * k, k, k);
        for (int start = 0; start < omega.Length; start += Run)
        {
            int count = Math.Min(Run, omega.Length - start);
            omega.Slice(start, count).CopyTo(x);
            Locate(x, count, k, first, weights);
            for (int i = 0; i < count; i++)
            {
                var r = Lagrange.Sum(nodes.AsSpan(first[i], Lagrange.Points), weights[i..], Run);
                if (!(x[i] >= lowest && x[i] <= highest))
                {
                    double fade = x[i] < lowest ? x[i] / lowest : highest / x[i], realFade = x[i] < lowest ? fade : 1;
                    r *= Vector256.Create(realFade, fade, realFade, fade);
                }

                // Interpolation must not turn the damping negative beside an edge.
                r = scale * (r - counterterm);
                value[start + i] = new Complex(r[0], double.MaxNative(r[1], 0));
                kDerivative[start + i] = new Complex(r[2], r[3]);
            }
        }
    }

    // Turns ω into x, and finds the nodes around each and their weights.
    [MethodImpl(Kernels.Hot)]
    private void Locate(Span<double> x, int count, double k, Span<int> first, Span<double> weights)
    {
        for (int i = 0; i < count; i += Vector<double>.Count)
        {
            Vector<double> ratio = Kernels.Load(x, i) * (1 / k);
            Kernels.Store(x, i, ratio);
            var inside = Vector.MinNative(Vector.MaxNative(ratio, Vector.Create(lowest)), Vector.Create(highest));
            var position = (Vector.Log(inside) - Vector.Create(samples.First)) * (1 / samples.Step);
            var below = Vector.Floor(position);
            Lagrange.Weights(position - below, weights[i..], Run);
            for (int lane = 0; lane < Vector<double>.Count; lane++)
            {
                first[i + lane] = double.ConvertToIntegerNative<int>(below[lane]) - Lagrange.Before;
            }
        }
    }
}
