using MathNet.Numerics.Integration;
using PluginSpectra.Contracts;

namespace PluginSpectra.Toolkit.Trajectories;

/// <summary>The scales of classical motion in V = m²x²/2 + λx⁴/24 at a temperature T > 0.</summary>
internal sealed class ThermalWell
{
    // Energies in units of T: past the first the Boltzmann weight is below rounding, and the second is a rare orbit's.
    private const double HighestEnergy = 40, RareEnergy = 10;
    private const int QuadratureNodes = 64;

    private readonly double temperature;

    public ThermalWell(double massSquared, double lambda, double temperature)
    {
        (MassSquared, Lambda, this.temperature) = (massSquared, lambda, temperature);
        Minimum = massSquared < 0 ? Math.Sqrt(-6 * massSquared / lambda) : 0;

        double inner = Math.Sqrt(Math.Max(0, Minimum * Minimum - Excursion(HighestEnergy)));
        double outer = Math.Sqrt(Minimum * Minimum + Excursion(HighestEnergy));
        double Weight(double x) => Math.Exp(-Energy(x) / temperature);
        double Moment(int power) =>
            GaussLegendreRule.Integrate(x => Math.Pow(x, power) * Weight(x), inner, outer, QuadratureNodes);
        MeanSquare = Moment(2) / Moment(0);
        if (!double.IsNormal(Curvature * Curvature))
        {
            throw new DeclinedException(
                "the scales of this case are beyond double precision: "
                + "choose a unit of energy nearer to the oscillator's frequency.");
        }
    }

    public double MassSquared { get; }

    public double Lambda { get; }

    /// <summary>The position x ≥ 0 of least energy.</summary>
    public double Minimum { get; }

    /// <summary>⟨x²⟩.</summary>
    public double MeanSquare { get; }

    /// <summary>⟨V″⟩, which equals ⟨V′²⟩/T and so is positive in a double well too.</summary>
    public double Curvature => MassSquared + Lambda / 2 * MeanSquare;

    /// <summary>The typical frequency √⟨V″⟩.</summary>
    public double Frequency => Math.Sqrt(Curvature);

    /// <summary>√V″ at the turning point of a rare orbit, 10 T above the minimum.</summary>
    public double FastFrequency => Math.Sqrt(MassSquared + Lambda / 2 * (Minimum * Minimum + Excursion(RareEnergy)));

    /// <summary>The energy at x = 0 above the minimum, which is zero in a single well.</summary>
    public double Barrier => Energy(0);

    /// <summary>The time in which the energy relaxes, or under strong damping the position.</summary>
    public double RelaxationTime(double gamma) => 1 / gamma + gamma / Curvature;

    private double Energy(double x)
    {
        double excursion = (x - Minimum) * (x + Minimum);
        return excursion * (Math.Max(MassSquared, 0) / 2 + Lambda / 24 * excursion);
    }

    /// <summary>x² − x₀² at the outer turning point, for an energy in units of T.</summary>
    private double Excursion(double energy)
    {
        double stiffness = Math.Max(MassSquared, 0) / 2;
        double root = Math.Sqrt(stiffness * stiffness + Lambda * energy * temperature / 6);
        return 2 * energy * temperature / (stiffness + root);
    }
}
