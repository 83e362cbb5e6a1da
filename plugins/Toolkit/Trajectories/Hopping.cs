namespace PluginSpectra.Toolkit.Trajectories;

/// <summary>
/// Hops over the barrier of a double well. They can dominate the spectrum below the peak while they are too rare for a run to see,
/// and then the scatter of the batches knows nothing of them.
/// </summary>
internal static class Hopping
{
    /// <summary>With this many hops, the scatter of the batches includes their effect.</summary>
    public const int Enough = 100;

    /// <summary>An upper estimate of what hops add to the power spectrum of X: a telegraph signal's 4kx₀²/ω², at the transition-state rate k.</summary>
    public static double PowerBound(LangevinProblem problem, double omega)
    {
        var well = problem.Well;
        double rate = well.Frequency / (2 * Math.PI) * Math.Exp(-well.Barrier / ActivationTemperature(problem));

        // A hop is not sudden. It follows the separatrix √2 x₀ sech(|m|t), whose spectrum is cut off as sech²u.
        double u = Math.PI * omega / (2 * Math.Sqrt(-well.MassSquared));
        double smoothing = u < 1 ? 1 : 2 * Math.Pow(u / Math.Cosh(u), 2);
        return 4 * rate * Math.Pow(well.Minimum / omega, 2) * smoothing;
    }

    /// <summary>
    /// T for white noise. Coloured noise is colder, and the warmer of its two routes counts: pumping the slow orbits near the
    /// barrier's top, or one push that lasts as long as the noise's memory.
    /// </summary>
    private static double ActivationTemperature(LangevinProblem problem)
    {
        var (well, gamma) = (problem.Well, problem.Gamma);
        double pumping = problem.NoisePower(well.Curvature / (well.Frequency + gamma) / 2);
        double pushing = problem.NoisePower(0) / (1 + well.Curvature * problem.NoiseMemory / (16 * gamma));
        return Math.Max(pumping, pushing) / (2 * gamma);
    }
}
