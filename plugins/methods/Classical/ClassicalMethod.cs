using PluginSpectra.Contracts;
using PluginSpectra.Toolkit;
using PluginSpectra.Toolkit.Trajectories;

namespace PluginSpectra.Methods.Classical;

/// <summary>The Langevin equation Ẍ + γẊ + ω₀²X + λX³/6 = ξ with white noise of power 2γT, and ρ = ωS/(2πT).</summary>
public sealed class ClassicalMethod : IMethod
{
    /// <summary>Above this many typical frequencies, the tail's formula is good to about 10⁻⁴.</summary>
    private const double TailStart = 20;

    /// <summary>A round share of a line's width, below which its thermal shift is ignored.</summary>
    private const double NegligibleShift = 1e-8;

    public string Name => "classical";

    public string Description => "classical-statistical Langevin trajectories";

    public IReadOnlyList<OptionDefinition> Options { get; } = [LangevinProblem.ToleranceOption];

    public Spectrum Compute(SpectrumRequest request) =>
        IsFrozen(request.Oscillator) ? HarmonicLimit.Of(request) : SpectrumSampler.Solve(request, Problem);

    internal static LangevinProblem Problem(SpectrumRequest request)
    {
        // In units of √T for X, the temperature is 1 and the coupling is λT.
        double gamma = request.Oscillator.Gamma, coupling = request.Oscillator.Lambda * request.Oscillator.Temperature;
        var well = new ThermalWell(request.Oscillator.Omega0Squared, coupling, 1);
        double tolerance = request.Options.Number("tolerance");
        double band = Math.Clamp(request.Grid.Max, 2 * well.Frequency, TailStart * well.Frequency);
        double step = LangevinProblem.StepFor(well.FastFrequency, band, tolerance);
        var oscillator = new KickedOscillator(well.Curvature, gamma, step);
        return new LangevinProblem
        {
            Name = "classical",
            Tolerance = tolerance,
            Gamma = gamma,
            Well = well,
            Band = band,
            Oscillator = oscillator,
            NoisePower = _ => 2 * gamma,
            CreateNoise = _ => new WhiteNoise(2 * gamma, oscillator.Step),
            CreateTrajectories = () => new QuarticTrajectories(well, oscillator),
            Tail = omega => Tail(omega, well, gamma),
        };
    }

    /// <summary>
    /// Fast driving feels only the mean curvature. The next term, of relative size λ²T⟨x²⟩/ω⁴, sets the error.
    /// </summary>
    private static (double Value, double Error) Tail(double omega, ThermalWell well, double gamma)
    {
        double rho = BreitWigner.Rho(omega, well.Curvature, gamma);
        return (rho, rho * Math.Pow(well.Lambda / (omega * omega), 2) * 2 * well.MeanSquare);
    }

    /// <summary>At T = 0, or in a double well so deep that the thermal shift of its line is negligible.</summary>
    private static bool IsFrozen(Oscillator oscillator)
    {
        double frequency = Math.Sqrt(Math.Max(-2 * oscillator.Omega0Squared, 0));
        double anharmonicity = oscillator.Lambda * oscillator.Temperature / Math.Pow(frequency, 4);
        double width = Math.Min(oscillator.Gamma / frequency, 1);
        return oscillator.Temperature == 0 || anharmonicity < NegligibleShift * width;
    }
}
