using MathNet.Numerics;

namespace PluginSpectra.Toolkit.Loops;

/// <summary>The thermal occupation in a loop: quantum, or its classical limit.</summary>
internal readonly record struct Statistics(double Temperature, bool IsClassical = false)
{
    // From this T/spacing up, the plain rule's error exp(−4π²τ) is below 1e-10.
    private const double SmoothFrom = 0.6;

    // Past this ω/T, n_B is below rounding.
    private const double ThermalReach = 50;

    /// <summary>Multiplies the terms ϱ², ϱϱ̇ and ϱ³, which the classical limit drops.</summary>
    public double HbarSquared => IsClassical ? 0 : 1;

    /// <summary>coth(ω/2T), or 2T/ω.</summary>
    public double Coth(double omega) =>
        IsClassical ? 2 * Temperature / omega
        : omega > ThermalReach * Temperature ? 1
        : 1 / Math.Tanh(omega / (2 * Temperature));

    /// <summary>
    /// Additions to coth at the first two midpoints of a lattice. Where T is below the spacing, ω coth(ω/2T) looks
    /// kinked at ω = 0, and these make the midpoint rule exact for the terms ω and ω³ of an odd function.
    /// </summary>
    public (double First, double Second) KinkCorrections(double spacing)
    {
        double tau = Temperature / spacing;
        if (IsClassical || tau > SmoothFrom)
        {
            return (0, 0);
        }

        // Sum minus integral of xᵖ(1 + 2n_B), where the vacuum's share is the Hurwitz zeta function ζ(−p, 1/2).
        double linear = 1.0 / 24 - Math.Pow(Math.PI * tau, 2) / 3;
        double cubic = -7.0 / 960 - 2 * Math.Pow(Math.PI * tau, 4) / 15;
        for (double x = 0.5; x < ThermalReach * tau; x++)
        {
            double thermal = 2 * x / SpecialFunctions.Expm1(x / tau);
            linear += thermal;
            cubic += thermal * x * x;
        }

        double second = (linear / 4 - cubic) / 3;
        return (-2 * linear - 3 * second, second);
    }
}
