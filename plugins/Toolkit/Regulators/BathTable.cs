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

    private readonly Node[] nodes;
    private readonly double peak, lowest, highest;

    public BathTable(BathSamples samples, HilbertTransform hilbert)
    {
        this.samples = samples;
        peak = Spans.LargestMagnitude(samples.Density);
        var real = hilbert.Apply(samples.Density, samples.Rate, samples.Step);
        nodes = new Node[samples.Density.Length];
        lowest = Math.Exp(samples.First + Lagrange.Points * samples.Step);
        highest = Math.Exp(samples.First + (nodes.Length - Lagrange.Points) * samples.Step);
        var (below, belowRate) = (samples.Below.Density / Math.PI, samples.Below.Rate / Math.PI);
        for (int i = 0; i < nodes.Length; i++)
        {
            double re = real[i].Real - below, reRate = real[i].Imaginary - belowRate;
            nodes[i] = new(Vector128.Create(re, samples.Density[i] / 2), Vector128.Create(reRate, samples.Rate[i] / 2));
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
        var counterterm = Vector128.Create(alphaPrime, 0);
        for (int start = 0; start < omega.Length; start += Run)
        {
            int count = Math.Min(Run, omega.Length - start);
            omega.Slice(start, count).CopyTo(x);
            Locate(x, count, k, first, weights);
            for (int i = 0; i < count; i++)
            {
                Vector128<double> r = default, rate = default;
                int at = i;
                foreach (ref readonly Node node in nodes.AsSpan(first[i], Lagrange.Points))
                {
                    var weight = Vector128.Create(weights[at]);
                    r = Vector128.MultiplyAddEstimate(weight, node.Value, r);
                    rate = Vector128.MultiplyAddEstimate(weight, node.Rate, rate);
                    at += Run;
                }

                if (!(x[i] >= lowest && x[i] <= highest))
                {
                    var fade = x[i] < lowest ? Vector128.Create(x[i] / lowest) : Vector128.Create(1, highest / x[i]);
                    (r, rate) = (fade * r, fade * rate);
                }

                // Interpolation must not turn the damping negative beside an edge.
                (r, rate) = (k * k * (r - counterterm), k * (rate - 2 * counterterm));
                value[start + i] = new Complex(r[0], double.MaxNative(r[1], 0));
                kDerivative[start + i] = new Complex(rate[0], rate[1]);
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
            var position = (Logarithm.Of(inside) - Vector.Create(samples.First)) * (1 / samples.Step);
            var below = Vector.Floor(position);
            Lagrange.Weights(position - below, weights[i..], Run);
            for (int lane = 0; lane < Vector<double>.Count; lane++)
            {
                first[i + lane] = double.ConvertToIntegerNative<int>(below[lane]) - Lagrange.Before;
            }
        }
    }

    // Each vector holds a real and an imaginary part.
    private readonly record struct Node(Vector128<double> Value, Vector128<double> Rate);
}
