using System.Numerics;
using System.Runtime.CompilerServices;
using static System.FormattableString;

namespace PluginSpectra.Contracts.RegulatorConditions;

/// <summary>A regulator's values on many frequencies.</summary>
internal static class RegulatorSampling
{
    /// <summary>Zero, and then frequencies evenly spaced in ln ω.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double[] Ladder(double lowest, double highest, double logStep)
    {
        double[] omega = new double[2 + (int)(Math.Log(highest / lowest) / logStep)];
        double ratio = Math.Exp(logStep);
        omega[1] = lowest;
        for (int n = 2; n < omega.Length; n++)
        {
            omega[n] = omega[n - 1] * ratio;
        }

        return omega;
    }

    /// <exception cref="NotFiniteNumberException">A value or a derivative is not finite.</exception>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static (Complex[] Value, Complex[] KDerivative) Sample(
        this IRegulatorFunction regulator, double k, double[] omega)
    {
        Complex[] value = new Complex[omega.Length], kDerivative = new Complex[omega.Length];
        regulator.Evaluate(k, omega, value, kDerivative);
        for (int n = 0; n < omega.Length; n++)
        {
            if (!Complex.IsFinite(value[n]) || !Complex.IsFinite(kDerivative[n]))
            {
                throw NotFinite(k, omega[n]);
            }
        }

        return (value, kDerivative);
    }

    private static NotFiniteNumberException NotFinite(double k, double omega) => new(
        Invariant($"the regulator is not finite at k = {k:G3}, ω = {omega:G3}; ")
        + "it must be, at every frequency from ω = 0 up.");
}
