using MathNet.Numerics;
using PluginSpectra.Contracts;
using static System.FormattableString;

namespace PluginSpectra.Toolkit.Trajectories;

/// <summary>A potential under noise of the power 2γω n(ω), for any smooth occupation n.</summary>
/// <param name="occupation">n(ω), for ω > 0.</param>
/// <param name="scale">A rough frequency of the motion.</param>
internal sealed class ColouredBath(Func<double, double> occupation, double scale)
{
    /// <summary>This round share of the scale stands for ω = 0, where n is infinite.</summary>
    private const double NearlyZero = 1e-6;

    // Round choices for the noise's memory: the frequencies that are looked at, from this share of the well's up.
    private const int MemoryProbes = 256;
    private const double LowestProbe = 0.25;

    /// <summary>
    /// Nothing makes S/n a response. A round multiple of the sum rule, past which it plainly is none.
    /// </summary>
    private const double MostWeight = 2;

    public LangevinProblem Problem(string name, IPotential potential, SpectrumRequest request)
    {
        double gamma = request.Oscillator.Gamma, tolerance = request.Options.Number(LangevinEquation.Tolerance.Name);
        var (well, temperature) = HottestWell(potential, request.Oscillator);

        // X is in units of √T.
        double Power(double omega) => 2 * gamma * Temperature(omega) / temperature;
        double band = ColouredBand.For(Power, well, request);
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
            NoisePower = Power,
            MostWeight = MostWeight,
            NoiseMemory = Memory(LowestProbe * well.Frequency, band),
            CreateNoise = fourier => new ColouredNoise(Power, step, fourier),
            CreateTrajectories = () => well.Start(oscillator),
            Tail = potential.IsHarmonic ? omega => (BreitWigner.Rho(omega, well.Curvature, gamma), 0) : null,
        };
    }

    /// <summary>ω n(ω), the temperature that an orbit of this frequency feels.</summary>
    private double Temperature(double omega)
    {
        omega = Math.Max(omega, NearlyZero * scale);
        double n = occupation(omega);
        return double.IsFinite(n) && n >= 0
            ? omega * n
            : throw new ArgumentException(
                Invariant($"the occupation at ω = {omega:G4} is {n}, but must be finite and not negative."));
    }

    /// <summary>
    /// The well at the highest temperature that slow motion or a typical orbit feels, which is the safe side.
    /// </summary>
    private (ThermalWell Well, double Temperature) HottestWell(IPotential potential, Oscillator oscillator)
    {
        double temperature = Math.Max(Temperature(0), Temperature(scale));
        if (temperature == 0)
        {
            throw new DeclinedException(
                Invariant($"at T = {oscillator.Temperature:G3} the noise vanishes, and ρ = S/(2πn) is 0/0: ")
                + "raise the temperature.");
        }

        ThermalWell well = potential.At(temperature);
        double felt = Temperature(well.FastFrequency);
        return felt > temperature ? (potential.At(felt), felt) : (well, temperature);
    }

    /// <summary>The steepest slope of ln(ωn). It is 1/T for n_B.</summary>
    private double Memory(double from, double to)
    {
        double[] omega = Generate.LinearSpaced(MemoryProbes, from, to);
        double[] log = Array.ConvertAll(omega, at => Math.Log(Temperature(at)));
        double memory = log.Zip(log.Skip(1), (low, high) => Math.Abs(high - low)).Max() / (omega[1] - omega[0]);
        return double.IsFinite(memory)
            ? memory
            : throw new DeclinedException("the noise vanishes at some frequencies, where ρ = S/(2πn) is undefined.");
    }
}
