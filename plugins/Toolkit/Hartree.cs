using MathNet.Numerics.RootFinding;
using PluginSpectra.Contracts;

namespace PluginSpectra.Toolkit;

/// <summary>
/// The self-consistent harmonic approximation of the closed oscillator. Its mass sets the scale of a case.
/// </summary>
public static class Hartree
{
    // Round limits on Brent's method. The accuracy is a few hundred roundings.
    private const double RootAccuracy = 1e-13;
    private const int MostIterations = 500;

    // The logarithm of the smallest double.
    private const double LeastLog = -744;

    /// <summary>The positive root of C = ω₀² + (λ/2) coth(√C/2T)/(2√C), which is unique.</summary>
    public static double MassSquared(Oscillator oscillator) =>
        MassSquared(oscillator, c => 1 / (2 * Math.Sqrt(c) * Math.Tanh(Math.Sqrt(c) / (2 * oscillator.Temperature))));

    /// <summary>The root of C = ω₀² + λT/(2C), which is zero at T = 0 unless ω₀² is positive.</summary>
    public static double ClassicalMassSquared(Oscillator oscillator)
    {
        double bare = oscillator.Omega0Squared;
        double thermal = oscillator.Lambda * oscillator.Temperature;
        double root = Math.Sqrt(bare * bare + 2 * thermal);
        return bare >= 0 ? (bare + root) / 2 : thermal / (root - bare);
    }

    /// <summary>The positive root of C = ω₀² + (λ/2)⟨x²⟩, for your own ⟨x²⟩.</summary>
    /// <param name="oscillator">It gives ω₀² and λ.</param>
    /// <param name="variance">⟨x²⟩ at the curvature C > 0. It must fall as C rises.</param>
    /// <exception cref="ArgumentException">There is no such root.</exception>
    public static double MassSquared(Oscillator oscillator, Func<double, double> variance)
    {
        if (oscillator.Lambda == 0)
        {
            return oscillator.Omega0Squared;
        }

        // The gap rises with C. Solving for ln C gives the same relative accuracy at every scale.
        double Dressed(double c) => oscillator.Omega0Squared + oscillator.Lambda / 2 * variance(c);
        double Gap(double logC) => 1 - Dressed(Math.Exp(logC)) / Math.Exp(logC);
        double low = 0;
        while (Gap(low) > 0)
        {
            low = low > LeastLog ? low - 1 : throw new ArgumentException("the gap equation has no positive root.");
        }

        while (Gap(low + 1) < 0)
        {
            low++;
        }

        double size = 1 + Math.Abs(oscillator.Omega0Squared) / Math.Exp(low);
        return Math.Exp(Brent.FindRoot(logC => Gap(logC) / size, low, low + 1, RootAccuracy, MostIterations));
    }
}
