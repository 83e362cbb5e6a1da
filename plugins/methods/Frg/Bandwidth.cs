using System.Numerics;
using System.Runtime.CompilerServices;
using PluginSpectra.Contracts.RegulatorConditions;
using PluginSpectra.Toolkit.Numerics;

namespace PluginSpectra.Methods.Frg;

/// <summary>How far in frequency the regulated propagator reaches, with the Hartree mass and no self-energy.</summary>
internal static class Bandwidth
{
    // Strong damping also weakens the loops, so only this empirical share of it counts.
    private const double DampingShare = 0.4;

    // Round choices: the step of the search in ln ω, how far it reaches past k and the model's scales on either side,
    // and the lowest k/mass that it follows.
    private const double LogStep = 0.15, Margin = 100, LowestScale = 1e-3;

    /// <summary>
    /// The frequency past which G is close to −1/ω², so that a power series describes it. It is never below the model's
    /// own.
    /// </summary>
    [MethodImpl(Kernels.Hot)]
    public static double HighestFrequency(Model model, double k)
    {
        double gamma = DampingShare * model.Oscillator.Gamma, floor = Math.Max(model.Frequency, gamma);
        if (k <= model.SmallestScale)
        {
            return floor;
        }

        double[] omega = Frequencies(model, k);
        var regulator = new Complex[omega.Length];
        model.Regulator.Evaluate(k, omega, regulator, new Complex[omega.Length]);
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

    private static double[] Frequencies(Model model, double k)
    {
        double lowest = Math.Clamp(k, LowestScale * model.Mass, model.Mass) / Margin;
        double highest = (k + model.Frequency + model.Oscillator.Gamma) * Margin;
        return RegulatorSampling.Ladder(lowest, highest, LogStep);
    }
}
