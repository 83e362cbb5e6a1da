using PluginSpectra.Harness.Jobs;

namespace PluginSpectra.Harness.Regulators;

/// <summary>A regulator on a free oscillator, whose poles are followed from <paramref name="KMax"/> down to 0.</summary>
internal sealed record ProfileRequest(PluginSetting Regulator, double Gamma, double Omega0Squared, double KMax)
{
    public static ProfileRequest For(PluginSetting regulator, double? gamma, double? omega0Squared, double? kMax) =>
        new(regulator, gamma ?? 0.06, omega0Squared ?? 1, kMax ?? 5 * Math.Sqrt(omega0Squared ?? 1));
}

/// <summary>One pole's path, from high k to low.</summary>
internal sealed record PoleTrack(double[] K, double[] Re, double[] Im);

/// <summary>
/// A regulator's shape R_k(ω) at k = 1, and what it does to the free propagator.
/// <paramref name="Poles"/> is empty for a regulator that is known only on the real axis.
/// </summary>
internal sealed record RegulatorProfile(
    double[] Omega, double[] Re, double[] Im, IReadOnlyList<PoleTrack> Poles, double? AcausalFrom, double CheckedUpTo)
{
    public const int Scales = 200;

    public static RegulatorProfile Of(IRegulatorFunction regulator, ProfileRequest request)
    {
        double[] omega = [.. Enumerable.Range(0, 201).Select(i => i / 40.0)];
        var shape = regulator.Sample(1, omega).Value;
        var propagator = new RegulatedPropagator(regulator, request.Gamma, request.Omega0Squared);
        var poles = regulator is IAnalyticRegulatorFunction analytic
            ? new PoleTracker(analytic, propagator).Follow(Enumerable.Range(0, Scales + 1).Select(i => request.KMax * (Scales - i) / Scales))
            : [];
        return new(omega, [.. shape.Select(z => z.Real)], [.. shape.Select(z => z.Imaginary)], poles, propagator.AcausalFrom(), propagator.HighestScale);
    }
}
