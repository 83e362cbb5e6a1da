namespace PluginSpectra.Toolkit.Trajectories;

/// <summary>
/// Hops over the barrier of a double well. They can dominate the spectrum below the peak while they are too rare for a
/// run to see, and then the scatter of the batches knows nothing of them.
/// </summary>
internal sealed class Hopping(LangevinProblem problem)
{
    /// <summary>With this many hops, a round number, the scatter of the batches includes their effect.</summary>
    public const int Enough = 100;

    // A round margin on the frequency of the orbits, and a round number of energies at which they are taken.
    private const double OrbitMargin = 0.9;
    private const int Energies = 8;

    private readonly double rate =
        problem.Well.Frequency / (2 * Math.PI) * Math.Exp(-problem.Well.Barrier / ActivationTemperature(problem));

    /// <summary>
    /// An upper estimate of what hops add to the power spectrum of X: a telegraph signal's 4kx₀²/ω², at the
    /// transition-state rate k.
    /// </summary>
    public double PowerBound(double omega)
    {
        var well = problem.Well;

        // A hop is not sudden. It follows the separatrix √2 x₀ sech(|m|t), whose spectrum is cut off as sech²u.
        double u = Math.PI * omega / (2 * well.BarrierFrequency);
        double smoothing = u < 1 ? 1 : 2 * Math.Pow(u / Math.Cosh(u), 2);
        return 4 * rate * Math.Pow(well.Minimum / omega, 2) * smoothing;
    }

    /// <summary>
    /// T for white noise. Coloured noise is colder, and the warmer of its two routes counts: pumping each orbit at its
    /// own frequency, or one push that lasts as long as the noise's memory.
    /// </summary>
    private static double ActivationTemperature(LangevinProblem problem)
    {
        var (well, gamma) = (problem.Well, problem.Gamma);

        // The action is ∫dE/T(ω(E)). Damping slows the orbits further.
        double scale = OrbitMargin * well.Curvature / (well.Frequency + 2 * gamma);
        double InversePower(int i) => 1 / problem.NoisePower(scale * OrbitFrequency((i + 0.5) / Energies));
        double pumping = 1 / Enumerable.Range(0, Energies).Average(InversePower);
        double pushing = problem.NoisePower(0) / (1 + well.Curvature * problem.NoiseMemory / (16 * gamma));
        return Math.Max(pumping, pushing) / (2 * gamma);
    }

    /// <summary>
    /// ω(E)/ω(0) within a well, for an energy in units of the barrier: the arithmetic-geometric mean of √(1 ± √E).
    /// </summary>
    private static double OrbitFrequency(double energy)
    {
        double a = Math.Sqrt(1 + Math.Sqrt(energy)), b = Math.Sqrt(1 - Math.Sqrt(energy));
        for (int i = 0; i < 4; i++)
        {
            (a, b) = ((a + b) / 2, Math.Sqrt(a * b));
        }

        return a;
    }
}
