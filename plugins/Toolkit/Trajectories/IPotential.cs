namespace PluginSpectra.Toolkit.Trajectories;

/// <summary>An even potential that confines.</summary>
internal interface IPotential
{
    /// <summary>The position x ≥ 0 of least energy, and V″ there.</summary>
    (double Position, double Curvature) Bottom { get; }

    /// <summary>Whether the force is known to be linear.</summary>
    bool IsHarmonic { get; }

    /// <summary>The well at a temperature T > 0, with x in units of √T, so that its own temperature is 1.</summary>
    ThermalWell At(double temperature);
}
