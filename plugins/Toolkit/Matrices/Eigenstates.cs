using System.Runtime.CompilerServices;
using PluginSpectra.Toolkit.Numerics;

namespace PluginSpectra.Toolkit.Matrices;

/// <summary>
/// The levels of H = p²/2 + V in the first states of a harmonic oscillator, where each parity is pentadiagonal.
/// Level n has parity (−1)ⁿ, so the doublets of a double well never meet in one block.
/// </summary>
internal sealed class Eigenstates
{
    private readonly double frequency;
    private readonly Pentadiagonal[] blocks;
    private readonly double[][] energies;
    private readonly double[]?[] states;
    private readonly double[] roots;
    private (int Level, double[] Vector) displaced = (-1, []);

    /// <summary>Takes the oscillator whose states reach the highest energy in this well.</summary>
    public Eigenstates(Well well, int size, CancellationToken cancellation)
    {
        frequency = well.BasisFor(Well.EnergyAt(energy => well.BasisFor(energy).Size, size)).Frequency;
        blocks = [Block(well, size, 0), Block(well, size, 1)];
        energies = [.. blocks.Select(block => block.Eigenvalues(cancellation))];
        states = new double[size][];
        roots = [.. Enumerable.Range(0, size + 1).Select(k => Math.Sqrt(k / (2 * frequency)))];
    }

    public int Count => states.Length;

    /// <summary>The rounding error of an energy is about this.</summary>
    public double Rounding => blocks[0].Rounding;

    public double Energy(int n) => energies[n % 2][n / 2];

    /// <summary>e^(−E_n/T)/Z.</summary>
    public double[] Populations(double temperature)
    {
        double Boltzmann(int n) => temperature == 0 ? 0 : Math.Exp(-Math.Max(Energy(n) - Energy(0), 0) / temperature);
        double[] weights = [1, .. Enumerable.Range(1, Count - 1).Select(Boltzmann)];
        Kernels.Scale(weights, 1 / weights.Sum());
        return weights;
    }

    /// <summary>⟨m|x|n⟩ for levels of opposite parity. Runs of calls with the same n are cheapest.</summary>
    public double Position(int n, int m)
    {
        if (displaced.Level != n)
        {
            displaced = (n, Displace(n));
        }

        return Kernels.Dot(State(m), displaced.Vector);
    }

    /// <summary>
    /// The amplitude that a level has on the last basis states, which is small once it has converged.
    /// </summary>
    public double EdgeAmplitude(int n) => Kernels.Norm(State(n).AsSpan()[^3..]);

    /// <summary>Frees a state, so that a walk up the levels needs memory only for a band of them.</summary>
    public void Forget(int n) => states[n] = null;

    private double[] State(int n) => states[n] ??= blocks[n % 2].Eigenvector(Energy(n));

    /// <summary>x|n⟩ with x = (a + a†)/√(2Ω).</summary>
    [MethodImpl(Kernels.Hot)]
    private double[] Displace(int n)
    {
        double[] state = State(n), result = new double[Count / 2 + 2];
        for (int i = 0, k = n % 2; i < state.Length; i++, k += 2)
        {
            result[(k + 1) / 2] += roots[k + 1] * state[i];
            if (k > 0)
            {
                result[(k - 1) / 2] += roots[k] * state[i];
            }
        }

        return result;
    }

    /// <summary>H = Ω(k + ½) + (ω₀² − Ω²)x²/2 + λx⁴/24, between the states k = parity, parity + 2, …</summary>
    private Pentadiagonal Block(Well well, int size, int parity)
    {
        double quadratic = (well.Omega0Squared - frequency * frequency) / (4 * frequency);
        double quartic = well.Lambda / (96 * frequency * frequency);
        var numbers = Enumerable.Range(0, (size + 1 - parity) / 2).Select(i => 2.0 * i + parity);
        double[] Band(Func<double, double> element) => [.. numbers.Select(element)];
        return new Pentadiagonal(
            Band(k => frequency * (k + 0.5) + quadratic * (2 * k + 1) + quartic * (6 * k * k + 6 * k + 3)),
            Band(k => Math.Sqrt((k + 1) * (k + 2)) * (quadratic + quartic * (4 * k + 6))),
            Band(k => quartic * Math.Sqrt((k + 1) * (k + 2) * (k + 3) * (k + 4))));
    }
}
