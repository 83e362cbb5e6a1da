namespace PluginSpectra.Toolkit.Trajectories;

/// <summary>V = m²x²/2 + λx⁴/24.</summary>
internal sealed record QuarticPotential(double MassSquared, double Lambda) : IPotential
{
    public (double Position, double Curvature) Bottom =>
        MassSquared < 0 ? (Math.Sqrt(-6 * MassSquared / Lambda), -2 * MassSquared) : (0, MassSquared);

    public bool IsHarmonic => Lambda == 0;

    public ThermalWell At(double temperature) => new QuarticWell(MassSquared, Lambda * temperature, 1);
}
