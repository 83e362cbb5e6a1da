using System.Numerics;

namespace PluginSpectra.Contracts.RegulatorConditions;

/// <summary>The mass² −Re R_k(0), by which a regulator suppresses the fluctuations.</summary>
internal static class RegulatorMass
{
    /// <summary>A round limit on k, in units of the frequency, by which the mass must have come to dominate.</summary>
    public const double HighestScale = 1e12;

    // A round margin, against the size of R, below which a mass is rounding.
    private const double Rounding = 1e-12;

    public static double MassShift(this IRegulatorFunction regulator, double k)
    {
        Span<Complex> value = stackalloc Complex[1], kDerivative = stackalloc Complex[1];
        regulator.Evaluate(k, [0], value, kDerivative);
        return -value[0].Real;
    }

    /// <summary>Whether the mass is at least twice the frequency, a round factor.</summary>
    public static bool Dominates(double shift, double frequency) => shift >= 4 * frequency * frequency;

    public static bool IsPositive(IRegulatorFunction regulator, double k)
    {
        Span<Complex> value = new RegulatorSampling(regulator).Sample(k, [0, k / 2]);
        return -value[0].Real > Rounding * value[1].Magnitude;
    }

    public static bool EverDominates(IRegulatorFunction regulator, double frequency)
    {
        for (double k = frequency; k < HighestScale * frequency; k *= 2)
        {
            if (Dominates(regulator.MassShift(k), frequency))
            {
                return true;
            }
        }

        return false;
    }
}
