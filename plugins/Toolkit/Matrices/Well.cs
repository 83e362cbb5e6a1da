using PluginSpectra.Contracts;

namespace PluginSpectra.Toolkit.Matrices;

/// <summary>
/// V = ω₀²x²/2 + λx⁴/24, with energies counted from its bottom, and the classical orbits that size a basis.
/// </summary>
internal readonly record struct Well(double Omega0Squared, double Lambda)
{
    // A round number of points on an orbit, which only sizes a basis.
    private const int Samples = 32;

    public Well(Oscillator oscillator)
        : this(oscillator.Omega0Squared, oscillator.Lambda)
    {
    }

    /// <summary>V(0), which is zero for a single well.</summary>
    public double Barrier => Omega0Squared < 0 ? 1.5 * Omega0Squared * Omega0Squared / Lambda : 0;

    /// <summary>V″ at the bottom.</summary>
    public double Curvature => Omega0Squared < 0 ? -2 * Omega0Squared : Omega0Squared;

    private double BottomSquared => Omega0Squared < 0 ? -6 * Omega0Squared / Lambda : 0;

    public double Potential(double x)
    {
        double stretch = x * x - BottomSquared;
        return stretch * (Math.Max(Omega0Squared, 0) / 2 + Lambda / 24 * stretch);
    }

    /// <summary>The range of x ≥ 0 in which V is below the energy.</summary>
    public (double Inner, double Outer) TurningPoints(double energy)
    {
        double half = Math.Max(Omega0Squared, 0) / 2;
        double stretch = 2 * energy / (half + Math.Sqrt(half * half + Lambda * energy / 6));
        return (Math.Sqrt(Math.Max(BottomSquared - stretch, 0)), Math.Sqrt(BottomSquared + stretch));
    }

    /// <summary>∮p dx/2π, the number of levels below the energy.</summary>
    public double LevelsBelow(double energy)
    {
        var (inner, outer) = TurningPoints(energy);
        double sum = 0;
        foreach (var (_, p) in Orbit(energy))
        {
            sum += p;
        }

        return 2 / Math.PI * (outer - inner) * sum / Samples;
    }

    /// <summary>
    /// The frequency of the orbit at an energy. Below the barrier, each of the two wells holds half of the levels.
    /// </summary>
    public double OrbitFrequency(double energy)
    {
        // dE/dn, by a central difference over ±5%.
        int wells = energy < Barrier ? 2 : 1;
        return wells * 0.1 * energy / (LevelsBelow(1.05 * energy) - LevelsBelow(0.95 * energy));
    }

    /// <summary>The oscillator basis whose disc in phase space, (Ωx² + p²/Ω)/2 ≤ size, holds the orbit.</summary>
    public (double Frequency, double Size) BasisFor(double energy)
    {
        double frequency = Math.Sqrt(2 * energy) / TurningPoints(energy).Outer, size = 0;
        foreach (var (x, p) in Orbit(energy))
        {
            size = Math.Max(size, (frequency * x * x + p * p / frequency) / 2);
        }

        return (frequency, size);
    }

    /// <summary>The energy at which a measure that rises with energy reaches the target, to 5%.</summary>
    public static double EnergyAt(Func<double, double> measure, double target)
    {
        double low = 1e-30, high = 1e30;
        while (high > 1.05 * low)
        {
            double middle = Math.Sqrt(low * high);
            (low, high) = measure(middle) < target ? (middle, high) : (low, middle);
        }

        return high;
    }

    private (double X, double P)[] Orbit(double energy)
    {
        var (inner, outer) = TurningPoints(energy);
        var points = new (double, double)[Samples];
        for (int i = 0; i < Samples; i++)
        {
            double x = inner + (outer - inner) * (i + 0.5) / Samples;
            points[i] = (x, Math.Sqrt(2 * Math.Max(energy - Potential(x), 0)));
        }

        return points;
    }
}
