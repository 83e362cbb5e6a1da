using PluginSpectra.Toolkit.Matrices;
using PluginSpectra.Toolkit.Numerics;

namespace PluginSpectra.Methods.Heom;

/// <summary>
/// The lowest levels of the closed oscillator, with ⟨a|x|b⟩ for |a − b| within the band and zero beyond.
/// </summary>
internal sealed class Levels
{
    // Empirical: the first basis over the one that holds the top level's orbit, and how it then grows.
    private const double SizeFactor = 1.2, ExtraStates = 40, Growth = 1.3;

    // A round margin for a converged level, and a rough count of the operations on each element.
    private const double MostEdgeAmplitude = 1e-8, OperationsPerElement = 300;

    private readonly double[] energies;
    private readonly double[,] position;

    public Levels(Well well, int count, int band, WorkBudget budget)
    {
        (Count, Band) = (count, Math.Min(band, count - 1));
        Eigenstates states = Converged(well, count, budget);
        energies = Arrays.Tabulate(count, states.Energy);
        position = new double[count, 2 * Band + 1];
        for (int a = 0; a < count; a++)
        {
            for (int b = a + 1; b <= Highest(a); b += 2)
            {
                position[a, Band + b - a] = position[b, Band + a - b] = states.Position(a, b);
            }

            states.Forget(a);
        }
    }

    public int Count { get; }

    public int Band { get; }

    /// <summary>E_a − E_b. Since p = i[H, x], ⟨a|p|b⟩ is i times this times ⟨a|x|b⟩.</summary>
    public double Frequency(int a, int b) => energies[a] - energies[b];

    public double X(int a, int b) => Math.Abs(a - b) <= Band ? position[a, Band + b - a] : 0;

    /// <summary>The lowest level that x joins to a. Every second one follows, up to <see cref="Highest"/>.</summary>
    public int Lowest(int a)
    {
        int lowest = Math.Max(a - Band, 0);
        return lowest + (a - lowest + 1) % 2;
    }

    public int Highest(int a) => Math.Min(a + Band, Count - 1);

    private static Eigenstates Converged(Well well, int count, WorkBudget budget)
    {
        double orbit = well.BasisFor(Well.EnergyAt(well.LevelsBelow, count)).Size;
        for (double size = SizeFactor * orbit + ExtraStates; ; size *= Growth)
        {
            budget.Spend(OperationsPerElement * size * size);
            var states = new Eigenstates(well, (int)size, budget.Cancellation);
            if (Math.Max(states.EdgeAmplitude(count - 1), states.EdgeAmplitude(count - 2)) < MostEdgeAmplitude)
            {
                return states;
            }
        }
    }
}
