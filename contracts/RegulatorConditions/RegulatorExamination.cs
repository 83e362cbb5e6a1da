using System.Numerics;

namespace PluginSpectra.Contracts.RegulatorConditions;

/// <summary>How far a regulator is from keeping its contract, on an oscillator of a given frequency.</summary>
/// <param name="Regulates">Whether Re R(0) is negative where k is the frequency.</param>
/// <param name="Grows">Whether its mass comes to dominate at some k.</param>
/// <param name="KramersKronig">The acausal share of R.</param>
/// <param name="AcausalFrom">The lowest k at which the free propagator is acausal, if there is one.</param>
/// <param name="CheckedUpTo">Where the scan for that k ended.</param>
/// <param name="KDerivative">The relative error of ∂R/∂k.</param>
/// <param name="AtZero">The largest |R|/(frequency² + ω²) as k → 0.</param>
internal sealed record RegulatorExamination(
    bool Regulates,
    bool Grows,
    Deviation KramersKronig,
    double? AcausalFrom,
    double CheckedUpTo,
    Deviation KDerivative,
    double AtZero)
{
    /// <summary>Round ends, in units of the frequency, of the scales at which the identities are tested.</summary>
    public const double LowestScale = 0.03, HighestScale = 100;

    /// <summary>A round k, in units of the frequency, that stands for zero.</summary>
    public const double NearlyZero = 1e-12;

    /// <summary>A round margin, which lets pass a regulator that vanishes only as √k.</summary>
    public const double AllowedAtZero = 1e-5;

    // Round choices: the reach of the frequencies at k → 0 to either side, and their step in ln ω.
    private const double Reach = 1e3, LogStep = 0.2;

    public bool Vanishes => AtZero <= AllowedAtZero;

    /// <exception cref="NotFiniteNumberException">The regulator is not finite.</exception>
    public static RegulatorExamination Of(
        IRegulatorFunction regulator, double frequency, double gamma, CancellationToken cancellation = default)
    {
        var propagator = new RegulatedFreePropagator(regulator, gamma, frequency * frequency);
        double lowest = LowestScale * frequency, highest = HighestScale * frequency;
        return new(
            RegulatorMass.IsPositive(regulator, frequency),
            RegulatorMass.EverDominates(regulator, frequency),
            Deviation.FromKramersKronig(regulator, lowest, highest),
            propagator.AcausalFrom(cancellation),
            propagator.HighestScale,
            Deviation.FromFiniteDifference(regulator, lowest, highest),
            Remainder(regulator, frequency));
    }

    // Both at k = 0 and just above it, since a special case for k = 0 could hide a constant.
    private static double Remainder(IRegulatorFunction regulator, double frequency)
    {
        var sampling = new RegulatorSampling(regulator);
        ReadOnlySpan<double> omega = sampling.Ladder(frequency / Reach, frequency * Reach, LogStep);
        Span<Complex> nearZero = sampling.Sample(NearlyZero * frequency, omega);
        Span<Complex> atZero = new RegulatorSampling(regulator).Evaluate(0, omega);

        double largest = 0;
        for (int n = 0; n < omega.Length; n++)
        {
            // MaxNumber passes over the NaN that a regulator written in ω/k gives at k = 0.
            double size = double.MaxNumber(nearZero[n].Magnitude, atZero[n].Magnitude);
            largest = Math.Max(largest, size / (frequency * frequency + omega[n] * omega[n]));
        }

        return largest;
    }
}
