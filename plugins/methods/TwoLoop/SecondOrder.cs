using System.Numerics;
using PluginSpectra.Contracts;
using PluginSpectra.Toolkit.Loops;
using static System.FormattableString;

namespace PluginSpectra.Methods.TwoLoop;

/// <summary>m² = ω₀² + (λ/2)⟨G₀⟩ − (λ²/4)⟨G₀⟩⟨G₀²⟩, and the sunset diagram of G₀.</summary>
internal sealed record SecondOrder(DressedPropagator Propagator, double MassSquared, int Points)
{
    // A round limit on memory.
    private const int MostPoints = 1 << 19;

    public static SecondOrder Solve(Oscillator oscillator, Resolution resolution, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        var (lambda, gamma, bare) = (oscillator.Lambda, oscillator.Gamma, oscillator.Omega0Squared);
        var statistics = new Statistics(oscillator.Temperature);
        var lattice = LatticeFor(oscillator, resolution, statistics);

        var g = new Response(lattice.Omega.Length);
        for (int n = 0; n < lattice.Omega.Length; n++)
        {
            double omega = lattice.Omega[n];
            g[n] = -1 / new Complex(omega * omega - bare, gamma * omega);
        }

        var free = new Correlator(lattice.Size);
        lattice.ToTime(g, free);
        var sigma = new double[lattice.Size];
        Kink kink = free.Sunset(lambda, statistics, sigma);

        double tadpole = lambda / 2 * lattice.Average(g);
        g.SetProduct(g, g);
        double massSquared = bare + tadpole * (1 - lambda / 2 * lattice.Average(g));
        if (!double.IsFinite(massSquared + kink.Slope))
        {
            throw new DeclinedException("the second-order terms overflow; lower lambda or the temperature.");
        }

        var propagator = new DressedPropagator(gamma, massSquared, lattice.TimeStep, sigma, kink);
        return new SecondOrder(propagator, massSquared, lattice.Size);
    }

    private static Lattice LatticeFor(Oscillator oscillator, Resolution resolution, Statistics statistics)
    {
        var (halfGamma, bare) = (oscillator.Gamma / 2, oscillator.Omega0Squared);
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
        return new Lattice((int)BitOperations.RoundUpToPowerOf2((uint)wanted), timeStep, statistics);
    }
}
