using System.Numerics;
using PluginSpectra.Contracts;
using static System.FormattableString;

namespace PluginSpectra.Toolkit.Loops;

/// <summary>G₀ = −1/(ω² + iγω − m²), on a lattice that resolves it.</summary>
internal static class FreePropagator
{
    // A round limit on memory.
    private const int MostPoints = 1 << 19;

    public static FrequencyFunction For(Oscillator oscillator, double massSquared, Resolution resolution)
    {
        Complex Inverse(double omega) => new(omega * omega - massSquared, oscillator.Gamma * omega);
        return new FrequencyFunction(LatticeFor(oscillator, massSquared, resolution), Inverse).Propagator();
    }

    private static Lattice LatticeFor(Oscillator oscillator, double bare, Resolution resolution)
    {
        double halfGamma = oscillator.Gamma / 2;
        double overdamping = halfGamma * halfGamma - bare;
        double slowestDecay = overdamping <= 0 ? halfGamma : bare / (halfGamma + Math.Sqrt(overdamping));
        double timeStep = Math.PI / (resolution.BandFactor * Math.Max(Math.Sqrt(bare), oscillator.Gamma));
        double Points(double quality) => -Math.Log(resolution.Truncation(quality)) / slowestDecay / timeStep;
        if (Points(1) > MostPoints)
        {
            throw new DeclinedException(
                Invariant($"resolving the free propagator takes {Points(1):G2} points, ")
                + Invariant($"past the limit of {MostPoints}; bring gamma closer to the oscillator's frequency."));
        }

        double wanted = Math.Clamp(Points(Math.Sqrt(bare) / oscillator.Gamma), 4 * Lattice.SmallestSize, MostPoints);
        var statistics = new Statistics(oscillator.Temperature);
        return new Lattice((int)BitOperations.RoundUpToPowerOf2((uint)wanted), timeStep, statistics);
    }
}
