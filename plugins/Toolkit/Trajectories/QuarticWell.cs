using MathNet.Numerics.Integration;

namespace PluginSpectra.Toolkit.Trajectories;

/// <summary>The well of V = m²x²/2 + λx⁴/24.</summary>
internal sealed class QuarticWell : ThermalWell
{
    private readonly double temperature;

    public QuarticWell(double massSquared, double lambda, double temperature)
    {
        (MassSquared, Lambda, this.temperature) = (massSquared, lambda, temperature);
        Minimum = massSquared < 0 ? Math.Sqrt(-6 * massSquared / lambda) : 0;

        double inner = Math.Sqrt(Math.Max(0, Minimum * Minimum - Excursion(HighestEnergy)));
        double outer = Math.Sqrt(Minimum * Minimum + Excursion(HighestEnergy));
        double Weight(double x) => Math.Exp(-Energy(x) / temperature);
        double Sum(Func<double, double> f) =>
            GaussLegendreRule.Integrate(x => f(x) * Weight(x), inner, outer, QuadratureNodes);
        double Mean(Func<double, double> f) => Sum(f) / Sum(_ => 1);
        MeanSquare = Mean(x => Math.Pow(x, 2));
        Curvature = massSquared + lambda / 2 * MeanSquare;
        FastFrequency = Math.Sqrt(massSquared + lambda / 2 * (Minimum * Minimum + Excursion(RareEnergy)));
        CurvatureSpread = Math.Sqrt(Mean(x => Math.Pow(lambda / 2 * (x * x - MeanSquare), 2)));
        Barrier = Energy(0);
        BarrierFrequency = Math.Sqrt(Math.Max(-massSquared, 0));
    }

    public double MassSquared { get; }

    public double Lambda { get; }

    public override ITrajectories Start(KickedOscillator oscillator) => new QuarticTrajectories(this, oscillator);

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
