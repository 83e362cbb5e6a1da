using PluginSpectra.Contracts;
using PluginSpectra.Toolkit.Numerics;
using static System.FormattableString;

namespace PluginSpectra.Toolkit.Matrices;

/// <summary>
/// A case in the unit of energy s that makes its main frequency about 1:
/// (ω₀², λ, γ, T) → (ω₀²/s², λ/s³, γ/s, T/s), and ρ(ω) is the scaled case's ρ(ω/s)/s².
/// </summary>
internal sealed class NaturalUnits
{
    /// <summary>Beyond this ratio of γ to the main frequency, either way, doubles cannot hold both scales.</summary>
    private const double Range = 1e12;

    private NaturalUnits(Oscillator oscillator, double energy, double lambda, double temperature)
    {
        double gamma = oscillator.Gamma / energy, omega0Squared = oscillator.Omega0Squared / energy / energy;
        if (gamma is not (> 1 / Range and < Range))
        {
            throw new DeclinedException(
                Invariant($"γ is {gamma:G2} times the oscillator's frequency, which rounding cannot resolve; ")
                + Invariant($"keep it within a factor of {Range:0e0}."));
        }

        if (!double.IsFinite(temperature) || (omega0Squared < 0 && lambda < 1 / Range))
        {
            throw new DeclinedException(
                "the temperature or the barrier is too high against the oscillator's frequency for any basis; "
                + "lower it.");
        }

        Energy = energy;
        Oscillator = new Oscillator(lambda, temperature, gamma, omega0Squared);
    }

    public double Energy { get; }

    public Oscillator Oscillator { get; }

    /// <summary>
    /// A harmonic spectrum is the same at every temperature, so λ = 0 is solved at the given one, in units of ω₀.
    /// </summary>
    public static NaturalUnits Quantum(Oscillator oscillator, double harmonicTemperature)
    {
        double s = Math.Max(ClassicalScale(oscillator), Math.Cbrt(oscillator.Lambda));
        double temperature = oscillator.Lambda == 0 ? harmonicTemperature : oscillator.Temperature / s;
        return new(oscillator, s, oscillator.Lambda / s / s / s, temperature);
    }

    /// <summary>A classical spectrum depends on λ and T only through λT, so T becomes 1.</summary>
    public static NaturalUnits Classical(Oscillator oscillator)
    {
        double s = ClassicalScale(oscillator);
        return new(oscillator, s, Math.Pow(ThermalScale(oscillator) / s, 4), 1);
    }

    /// <summary>ρ on the user's grid, from a function that takes and gives natural units.</summary>
    public double[] Sample(FrequencyGrid grid, Func<double[], double[]> rho, CancellationToken cancellation)
    {
        // Past this, ρ is below the smallest double anyway, and ω² would overflow.
        const double Highest = 1e150;
        double[] omega = grid.AsSpan().ToArray();
        for (int i = 0; i < omega.Length; i++)
        {
            omega[i] = Math.Min(omega[i] / Energy, Highest);
        }

        double[] values = DenseGrid.Sample(omega, rho, cancellation);
        Kernels.Scale(values, 1 / Energy);
        Kernels.Scale(values, 1 / Energy);
        return Array.TrueForAll(values, double.IsFinite)
            ? values
            : throw new DeclinedException("ρ is beyond the range of a double; choose another unit of energy.");
    }

    private static double ThermalScale(Oscillator oscillator) =>
        Math.Pow(oscillator.Lambda, 0.25) * Math.Pow(oscillator.Temperature, 0.25);

    private static double ClassicalScale(Oscillator oscillator) =>
        Math.Max(Math.Sqrt(Math.Abs(oscillator.Omega0Squared)), ThermalScale(oscillator));
}
