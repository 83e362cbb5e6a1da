using PluginSpectra.Contracts;
using PluginSpectra.Toolkit;
using PluginSpectra.Toolkit.Trajectories;

namespace PluginSpectra.Methods.Gsa;

/// <summary>
/// The Heisenberg–Langevin equations in the Gaussian state approximation: Ẍ + γẊ + (ω₀² + λσ_xx/2)X + λX³/6 = ξ with
/// noise of power 2γω n_B, and ρ = S/(2πn_B). The width σ_xx is F(C₀) in the static approximation, and follows
/// <see cref="WidthEquations"/> in the adiabatic one.
/// </summary>
public sealed class GsaMethod : IMethod
{
    // Empirical: how much faster than the centre the widths swing. In one well, far from C₀, their kicks are large.
    private const double WidthSpeed = 1.25, LocalizedWidthSpeed = 2.5;

    // Round margins that hold all but the rarest curvatures: beyond ω₀² and the fastest orbit, and below the mean.
    private const double CurvatureMargin = 8, BelowMeanCurvature = 1000;

    // Round limits on the fit's error, and its margin below the tolerance. Any finer would be ill-conditioned.
    private const double FinestFit = 1e-6, CoarsestFit = 1e-4, FitMargin = 100;

    // Round limits on T/ω₀ for sampling a harmonic spectrum.
    private const double ColdestHarmonic = 0.5, HottestHarmonic = 1e6;

    public string Name => "gsa";

    public string Description => "Heisenberg–Langevin trajectories in the Gaussian state approximation";

    public IReadOnlyList<OptionDefinition> Options { get; } =
    [
        LangevinEquation.Tolerance,
        OptionDefinition.Choice(
            "approximation",
            ["static", "adiabatic"],
            "whether the Gaussian widths stay fixed, or follow the curvature"),
    ];

    public Spectrum Compute(SpectrumRequest request) =>
        SpectrumSampler.Solve(request, Problem, request.Oscillator is { Lambda: 0 } free ? free.Omega0Squared : null);

    internal static LangevinProblem Problem(SpectrumRequest request)
    {
        var (lambda, gamma) = (request.Oscillator.Lambda, request.Oscillator.Gamma);
        double omega0Squared = request.Oscillator.Omega0Squared;
        var equations = new WidthEquations(omega0Squared, lambda, gamma, Hartree.MassSquared(request.Oscillator));
        var bath = new QuantumBath(gamma, SamplingTemperature(request.Oscillator));
        string approximation = request.Options.Choice("approximation");

        // At λ = 0 the widths do not act on the centre.
        bool adiabatic = approximation == "adiabatic" && lambda > 0;
        double? localized = adiabatic ? equations.LocalizedWidth() : null;
        double width = localized ?? equations.F(equations.C0);
        var well = new QuarticWell(equations.Curvature(0, width), lambda, bath.Temperature);
        double band = ColouredBand.For(bath.NoisePower, well, request);

        // The widths' step must resolve the damping too.
        double speed = localized is null ? WidthSpeed : LocalizedWidthSpeed;
        double fastest = adiabatic ? speed * double.Hypot(well.FastFrequency, gamma / 2) : well.FastFrequency;
        double tolerance = request.Options.Number("tolerance");
        var oscillator = new KickedOscillator(well.Curvature, gamma, LangevinProblem.StepFor(fastest, band, tolerance));
        var forces = adiabatic ? FitBath(equations, well, tolerance) : null;
        const string oneWell = "the adiabatic trajectories start inside one well, "
            + "and a state that spans both may be stable too.";
        return new LangevinProblem
        {
            Name = $"gsa {approximation}",
            Tolerance = tolerance,
            Gamma = gamma,
            Well = well,
            Band = band,
            Oscillator = oscillator,
            NoisePower = bath.NoisePower,
            NoiseMemory = 1 / bath.Temperature,
            CreateNoise = fourier => new ColouredNoise(bath.NoisePower, oscillator.Step, fourier),
            CreateTrajectories = () => forces is null
                ? new QuarticTrajectories(well, oscillator)
                : new AdiabaticTrajectories(equations, forces, oscillator, well.Minimum, width),
            Tail = lambda == 0 ? omega => (BreitWigner.Rho(omega, omega0Squared, gamma), 0) : null,
            Warnings = localized is null ? [] : [oneWell],
            Diagnostics = new Dictionary<string, double>
            {
                ["curvature"] = equations.C0,
                ["static-width"] = equations.F(equations.C0),
            },
        };
    }

    /// <summary>
    /// A harmonic spectrum is the same at every temperature, so it is sampled at one that gives a signal.
    /// </summary>
    private static double SamplingTemperature(Oscillator oscillator)
    {
        if (oscillator.Lambda == 0)
        {
            double frequency = Math.Sqrt(oscillator.Omega0Squared);
            return Math.Clamp(oscillator.Temperature, ColdestHarmonic * frequency, HottestHarmonic * frequency);
        }

        return oscillator.Temperature > 0
            ? oscillator.Temperature
            : throw new DeclinedException(
                "at T = 0 the noise vanishes and ρ = S/(2πn_B) is 0/0: raise the temperature.");
    }

    private static BathForces FitBath(WidthEquations equations, ThermalWell well, double tolerance)
    {
        double lowest = Math.Max(equations.Omega0Squared / CurvatureMargin, well.Curvature / BelowMeanCurvature);
        double highest = CurvatureMargin * well.FastFrequency * well.FastFrequency;
        return new(equations, lowest, highest, Math.Clamp(tolerance / FitMargin, FinestFit, CoarsestFit));
    }
}
