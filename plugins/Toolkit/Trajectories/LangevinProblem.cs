using PluginSpectra.Toolkit.Numerics;

namespace PluginSpectra.Toolkit.Trajectories;

/// <summary>
/// What a stochastic method hands to the <see cref="SpectrumSampler"/>: its equations, and the scales that they need.
/// </summary>
internal sealed record LangevinProblem
{
    // Round margins: a trajectory thermalizes for this many relaxation times and memories of the noise.
    private const double Relaxations = 16, Memories = 4;

    // Empirical: the phase that the fastest motion may turn in a step at the reference tolerance. The error goes as h⁴.
    private const double PhasePerStep = 0.6, ReferenceTolerance = 0.01;

    // A round margin of the Nyquist frequency over the band.
    private const double NyquistMargin = 1.25;

    /// <summary>Mixed into the seed, so that no two methods share their noise.</summary>
    public required string Name { get; init; }

    public required double Tolerance { get; init; }

    public required double Gamma { get; init; }

    /// <summary>The classical well that is closest to the equations. It sets every time scale.</summary>
    public required ThermalWell Well { get; init; }

    /// <summary>The highest frequency to sample.</summary>
    public required double Band { get; init; }

    public required KickedOscillator Oscillator { get; init; }

    /// <summary>The two-sided power spectrum K(ω) = 2γω n(ω) of the noise.</summary>
    public required Func<double, double> NoisePower { get; init; }

    /// <summary>The time over which the noise is correlated.</summary>
    public double NoiseMemory { get; init; }

    /// <summary>Makes one thread's noise, which may use the given transform.</summary>
    public required Func<LaneFourier, INoise> CreateNoise { get; init; }

    public required Func<ITrajectories> CreateTrajectories { get; init; }

    /// <summary>
    /// ρ and its uncertainty above the band, where a formula gives them. Otherwise those points are missing.
    /// </summary>
    public Func<double, (double Value, double Error)>? Tail { get; init; }

    /// <summary>A spectrum that holds more than this many times the sum rule is declined.</summary>
    public double? MostWeight { get; init; }

    public IReadOnlyList<string> Warnings { get; init; } = [];

    public IReadOnlyDictionary<string, double> Diagnostics { get; init; } = new Dictionary<string, double>();

    /// <summary>The steps that a trajectory takes to forget its start: e⁻¹⁶ of its energy deficit is left.</summary>
    public double ThermalizationSteps =>
        (Relaxations * Well.RelaxationTime(Gamma) + Memories * NoiseMemory) / Oscillator.Step;

    /// <summary>
    /// A step that resolves the fastest motion with an error well below the tolerance, and keeps aliases out of the
    /// band.
    /// </summary>
    public static double StepFor(double fastFrequency, double band, double tolerance)
    {
        double accurate = PhasePerStep * Math.Pow(Math.Min(tolerance / ReferenceTolerance, 1), 0.25) / fastFrequency;
        return Math.Min(accurate, Math.PI / (NyquistMargin * band));
    }

    /// <summary>ρ over the power spectrum of the samples, from ρ = S/(2πn).</summary>
    public double RhoPerPower(double omega) =>
        Gamma * omega / Math.PI / NoisePower(omega) * Oscillator.PowerCorrection(omega);
}
