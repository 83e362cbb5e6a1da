using PluginSpectra.Contracts;

namespace PluginSpectra.Toolkit.Trajectories;

/// <summary>A potential under classical noise, with n = T/ω.</summary>
internal static class WhiteBath
{
    /// <summary>Above this many typical frequencies, the tail's formula is good to about 10⁻⁴.</summary>
    private const double TailStart = 20;

    /// <summary>A round share of a line's width, below which its thermal shift is ignored.</summary>
    private const double NegligibleShift = 1e-8;

    /// <summary>In units of √T for X, the noise has the power 2γ.</summary>
    public static LangevinProblem Problem(string name, IPotential potential, SpectrumRequest request)
    {
        double gamma = request.Oscillator.Gamma, tolerance = request.Options.Number(LangevinEquation.Tolerance.Name);
        ThermalWell well = potential.At(request.Oscillator.Temperature);
        double band = Math.Clamp(request.Grid.Max, 2 * well.Frequency, TailStart * well.Frequency);
        double step = LangevinProblem.StepFor(well.FastFrequency, band, tolerance);
        var oscillator = new KickedOscillator(well.Curvature, gamma, step);
        return new LangevinProblem
        {
            Name = name,
            Tolerance = tolerance,
            Gamma = gamma,
            Well = well,
            Band = band,
            Oscillator = oscillator,
            NoisePower = _ => 2 * gamma,
            CreateNoise = _ => new WhiteNoise(2 * gamma, step),
            CreateTrajectories = () => well.Start(oscillator),
            Tail = omega => Tail(omega, well, gamma),
        };
    }

    /// <summary>At T = 0, or in a double well so deep that the thermal shift of its line is negligible.</summary>
    public static bool IsFrozen(IPotential potential, Oscillator oscillator)
    {
        // In a quartic well this is λT/ω⁴.
        var (position, curvature) = potential.Bottom;
        double anharmonicity = 3 * oscillator.Temperature / (curvature * position * position);
        double width = Math.Min(oscillator.Gamma / Math.Sqrt(curvature), 1);
        return oscillator.Temperature == 0 || anharmonicity < NegligibleShift * width;
    }

    /// <summary>
    /// Fast driving feels only the mean curvature. The next term, of relative size 3 Var(V″)/ω⁴, sets the error.
    /// </summary>
    private static (double Value, double Error) Tail(double omega, ThermalWell well, double gamma)
    {
        double rho = BreitWigner.Rho(omega, well.Curvature, gamma);
        return (rho, 3 * rho * Math.Pow(well.CurvatureSpread / (omega * omega), 2));
    }
}
