using System.Numerics;
using PluginSpectra.Contracts.RegulatorConditions;

namespace PluginSpectra.Methods.Frg;

/// <summary>How far in frequency the regulated propagator reaches, with the Hartree mass and no self-energy.</summary>
internal sealed class Bandwidth(Model model)
{
    // Strong damping also weakens the loops, so only this empirical share of it counts.
    private const double DampingShare = 0.4;

    // Round choices: the step of the search in ln ω, how far it reaches past k and the model's scales on either side,
    // and the lowest k/mass that it follows.
    private const double LogStep = 0.15, Margin = 100, LowestScale = 1e-3;

    private readonly RegulatorSampling sampling = new(model.Regulator);

    /// <summary>
    /// The frequency past which G is close to −1/ω², so that a power series describes it. It is never below the model's
    /// own.
    /// </summary>
    public double HighestFrequency(double k)
    {
        double gamma = DampingShare * model.Oscillator.Gamma, floor = Math.Max(model.Frequency, gamma);
        if (k <= model.SmallestScale)
        {
            return floor;
        }

        ReadOnlySpan<double> omega = Frequencies(k);
        ReadOnlySpan<Complex> regulator = sampling.Evaluate(k, omega);
        for (int n = omega.Length - 1; n > 0; n--)
        {
            var inverse = new Complex(omega[n] * omega[n] - model.Mass * model.Mass, gamma * omega[n]) + regulator[n];
            if (!(inverse.Real >= Math.Abs(inverse.Imaginary)))
            {
                return Math.Max(floor, omega[n]);
            }
        }

        return floor;
    }

    private ReadOnlySpan<double> Frequencies(double k)
    {
        double lowest = Math.Clamp(k, LowestScale * model.Mass, model.Mass) / Margin;
        double highest = (k + model.Frequency + model.Oscillator.Gamma) * Margin;
        return sampling.Ladder(lowest, highest, LogStep);
    }
}
