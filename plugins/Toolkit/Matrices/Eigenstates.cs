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
    private readonly double[] displaced;
    private int displacedLevel = -1;

    /// <summary>Takes the oscillator whose states reach the highest energy in this well.</summary>
    public Eigenstates(Well well, int size, CancellationToken cancellation)
    {
        frequency = well.BasisFor(Well.EnergyAt(energy => well.BasisFor(energy).Size, size)).Frequency;
        blocks = [Block(well, size, 0), Block(well, size, 1)];
        energies = [blocks[0].Eigenvalues(cancellation), blocks[1].Eigenvalues(cancellation)];
        (states, displaced) = (new double[size][], new double[size / 2 + 1]);
        roots = Arrays.Tabulate(size + 1, k => Math.Sqrt(k / (2 * frequency)));
    }

    public int Count => states.Length;

    /// <summary>The rounding error of an energy is about this.</summary>
    public double Rounding => blocks[0].Rounding;

    public double Energy(int n) => energies[n % 2][n / 2];

    /// <summary>e^(−E_n/T)/Z.</summary>
    public double[] Populations(double temperature)
    {
        double Boltzmann(int n) => temperature == 0 ? 0 : Math.Exp(-Math.Max(Energy(n) - Energy(0), 0) / temperature);
        double[] weights = Arrays.Tabulate(Count, n => n == 0 ? 1 : Boltzmann(n));
        Kernels.Scale(weights, 1 / Arrays.Sum(weights));
        return weights;
    }

    /// <summary>⟨m|x|n⟩ for levels of opposite parity. Runs of calls with the same n are cheapest.</summary>
    public double Position(int n, int m)
    {
        if (displacedLevel != n)
        {
            Displace(n);
        }

        return Kernels.Dot(State(m), displaced);
    }

    /// <summary>
    /// The amplitude that a level has on the last basis states, which is small once it has converged.
    /// </summary>
    public double EdgeAmplitude(int n) => Kernels.Norm(State(n).AsSpan()[^3..]);

    /// <summary>Frees a state, so that a walk up the levels needs memory only for a band of them.</summary>
    public void Forget(int n)
    {
        if (states[n] is { } state)
        {
            blocks[n % 2].Recycle(state);
            states[n] = null;
        }
    }

    private double[] State(int n)
    {
        if (states[n] is null)
        {
            double[][] batch = blocks[n % 2].Eigenvectors(energies[n % 2].AsSpan(n / 2));
            for (int j = 0; j < batch.Length; j++)
            {
                states[n + 2 * j] ??= batch[j];
            }
        }

        return states[n]!;
    }

    /// <summary>x|n⟩ with x = (a + a†)/√(2Ω).</summary>
    private void Displace(int n)
    {
        double[] state = State(n), roots = this.roots, displaced = this.displaced;
        double fromBelow = 0;
        int target = 0;
        for (int i = 0, k = n % 2; i < state.Length; i++, k += 2)
        {
            if (k > 0)
            {
                displaced[target++] = fromBelow + roots[k] * state[i];
            }

            fromBelow = roots[k + 1] * state[i];
        }

        (displaced[target], displacedLevel) = (fromBelow, n);
    }

    /// <summary>H = Ω(k + ½) + (ω₀² − Ω²)x²/2 + λx⁴/24, between the states k = parity, parity + 2, …</summary>
    private Pentadiagonal Block(Well well, int size, int parity)
    {
        double quadratic = (well.Omega0Squared - frequency * frequency) / (4 * frequency);
        double quartic = well.Lambda / (96 * frequency * frequency);
        int count = (size + 1 - parity) / 2;
        double[] Band(Func<double, double> element) => Arrays.Tabulate(count, i => element(2 * i + parity));
        return new Pentadiagonal(
            Band(k => frequency * (k + 0.5) + quadratic * (2 * k + 1) + quartic * (6 * k * k + 6 * k + 3)),
            Band(k => Math.Sqrt((k + 1) * (k + 2)) * (quadratic + quartic * (4 * k + 6))),
            Band(k => quartic * Math.Sqrt((k + 1) * (k + 2) * (k + 3) * (k + 4))));
    }
}
