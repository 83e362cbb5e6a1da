using System.Runtime.InteropServices;
using PluginSpectra.Toolkit.Loops;
using PluginSpectra.Toolkit.Numerics;

namespace PluginSpectra.Methods.Frg;

/// <summary>
/// All that flows, or its rate of change, as one vector. The functions of time are sampled on a lattice.
/// </summary>
internal sealed class Couplings(int size)
{
    private const int Scalars = Spans.Block;

    public int Size { get; } = size;

    public double[] Vector { get; } = new double[Scalars + 3 * size];

    public ref double MassSquared => ref Vector[0];

    /// <summary>v, the local part of the retarded four-point vertex V(ω) = v + W(ω).</summary>
    public ref double V => ref Vector[1];

    /// <summary>μ, the six-point coupling.</summary>
    public ref double Mu => ref Vector[2];

    public ref Kink WKink => ref MemoryMarshal.Cast<double, Kink>(Vector.AsSpan(3))[0];

    public ref Kink SigmaKink => ref MemoryMarshal.Cast<double, Kink>(Vector.AsSpan(5))[0];

    public Span<double> W => Vector.AsSpan(Scalars, Size);

    /// <summary>The anomalous four-point vertex is iU.</summary>
    public Span<double> U => Vector.AsSpan(Scalars + Size, Size);

    public Span<double> Sigma => Vector.AsSpan(Scalars + 2 * Size, Size);

    /// <summary>Takes every <paramref name="stride"/>-th time, and zero past the end of the window.</summary>
    public Couplings Resample(int newSize, int stride)
    {
        var result = new Couplings(newSize);
        Vector.AsSpan(0, Scalars).CopyTo(result.Vector);
        for (int j = 0; j < newSize && j * stride < Size; j++)
        {
            result.W[j] = W[j * stride];
            result.U[j] = U[j * stride];
            result.Sigma[j] = Sigma[j * stride];
        }

        return result;
    }
}
