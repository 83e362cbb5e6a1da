using PluginSpectra.Contracts;

namespace PluginSpectra.Toolkit.Trajectories;

/// <summary>
/// The scales of classical motion in an even potential V, with one well or two, at a temperature T > 0.
/// </summary>
internal abstract class ThermalWell
{
    // Energies in units of T: past the first the Boltzmann weight is below rounding, and the second is a rare orbit's.
    protected const double HighestEnergy = 40, RareEnergy = 10;
    protected const int QuadratureNodes = 64;

    /// <summary>The position x ≥ 0 of least energy.</summary>
    public double Minimum { get; protected init; }

    /// <summary>⟨x²⟩.</summary>
    public double MeanSquare { get; protected init; }

    /// <summary>⟨V″⟩, which equals ⟨V′²⟩/T and so is positive in a double well too.</summary>
    public double Curvature
    {
        get;
        protected init => field = double.IsNormal(value * value)
            ? value
            : throw new DeclinedException(
                "the scales of this case are beyond double precision: "
                + "choose a unit of energy nearer to the oscillator's frequency.");
    }

    /// <summary>The typical frequency √⟨V″⟩.</summary>
    public double Frequency => Math.Sqrt(Curvature);

    /// <summary>√V″ at the turning point of a rare orbit, 10 T above the minimum.</summary>
    public double FastFrequency { get; protected init; }

    /// <summary>The standard deviation of V″.</summary>
    public double CurvatureSpread { get; protected init; }

    /// <summary>The height of the barrier between two wells, and zero in a single one.</summary>
    public double Barrier { get; protected init; }

    /// <summary>√(−V″) where the barrier is sharpest.</summary>
    public double BarrierFrequency { get; protected init; }

    /// <summary>The time in which the energy relaxes, or under strong damping the position.</summary>
    public double RelaxationTime(double gamma) => 1 / gamma + gamma / Curvature;

    /// <summary>Trajectories at rest at the minimum.</summary>
    public abstract ITrajectories Start(KickedOscillator oscillator);
}
