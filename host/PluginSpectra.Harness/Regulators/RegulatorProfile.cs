using PluginSpectra.Contracts.RegulatorConditions;
using PluginSpectra.Harness.Jobs;

namespace PluginSpectra.Harness.Regulators;

/// <summary>
/// A regulator on a free oscillator, whose poles are followed from <paramref name="KMax"/> down to 0.
/// </summary>
internal sealed record ProfileRequest(PluginSetting Regulator, double Gamma, double Omega0Squared, double KMax)
{
    // A round k, in units of ω₀, from which the poles are drawn.
    private const double DefaultReach = 5;

    public static ProfileRequest For(PluginSetting regulator, double? gamma, double? omega0Squared, double? kMax)
    {
        double squared = omega0Squared ?? 1;
        return new(regulator, gamma ?? RegulatorInspection.Gamma, squared, kMax ?? DefaultReach * Math.Sqrt(squared));
    }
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
    /// <summary>The steps in k along a pole's path: a round number, for a smooth plot.</summary>
    public const int Scales = 200;

    // The shape is drawn up to ω = 5k.
    private const int ShapePoints = 201;
    private const double PointsPerK = 40;

    public static RegulatorProfile Of(IRegulatorFunction regulator, ProfileRequest request) =>
        RegulatorInspection.FaultIfNotFinite(() => Measure(regulator, request));

    private static RegulatorProfile Measure(IRegulatorFunction regulator, ProfileRequest request)
    {
        double[] omega = [.. Enumerable.Range(0, ShapePoints).Select(i => i / PointsPerK)];
        var shape = new RegulatorSampling(regulator).Sample(1, omega).ToArray();
        double[] re = [.. shape.Select(z => z.Real)], im = [.. shape.Select(z => z.Imaginary)];

        var propagator = new RegulatedFreePropagator(regulator, request.Gamma, request.Omega0Squared);
        var scales = Enumerable.Range(0, Scales + 1).Select(i => request.KMax * (Scales - i) / Scales);
        var poles = regulator is IAnalyticRegulatorFunction analytic
            ? new PoleTracker(analytic, propagator).Follow(scales)
            : [];
        return new(omega, re, im, poles, propagator.AcausalFrom(), propagator.HighestScale);
    }
}
