using System.Numerics;
using PluginSpectra.Contracts;
using PluginSpectra.Toolkit.Numerics;
using static System.FormattableString;

namespace PluginSpectra.Toolkit.Loops;

/// <summary>
/// Solves G⁻¹ = G₀⁻¹ − Σ[G] by relaxation, which settles only on a stable solution. It starts from a broad line on a
/// small lattice, which doubles as the line narrows. Each resolution starts from the solution of the one before.
/// </summary>
internal sealed class DysonIteration(SpectrumRequest request, Func<FrequencyFunction, SelfEnergy> diagrams)
{
    // Round limits: the points of a lattice, the steps at one resolution, and the points summed over all steps.
    private const int MostPoints = 1 << 17, MostSteps = 3000;
    private const double MostWork = 5e7;

    // Round choices: the share of the way that a step goes, and how it shrinks after an overshoot and then recovers.
    private const double MostMixing = 0.7, Shrinkage = 0.6, Recovery = 1.1;

    // Round choices: the residual in units of the target error, and the share of 1/G(0) that one step may take away.
    private const double ResidualShare = 0.1, MostSoftening = 0.25;

    /// <summary>
    /// 1/G(0) is running to zero once this round number of full steps in a row would overshoot zero, each by more.
    /// </summary>
    private const int RunawaySteps = 3;

    private readonly Oscillator oscillator = request.Oscillator;
    private readonly double hartree = Hartree.MassSquared(request.Oscillator);
    private SelfEnergy? latest;
    private double work, lastSoftening;
    private int runaway;

    /// <summary>The Hartree frequency, or that in a double well's minimum if it is higher.</summary>
    private double Frequency => Math.Sqrt(Math.Max(hartree, -2 * oscillator.Omega0Squared));

    public SelfEnergy Solve(Resolution resolution)
    {
        double timeStep = Math.PI / (resolution.BandFactor * Math.Max(Frequency, oscillator.Gamma));
        int size = latest?.Sigma.Lattice.Size ?? 4 * Lattice.SmallestSize;
        var trial = Resampled(latest, size, timeStep);
        double mixing = MostMixing;
        double[]? lastChange = null;
        for (int step = 0; step < MostSteps && (work += size) < MostWork; step++)
        {
            request.Cancellation.ThrowIfCancellationRequested();
            FrequencyFunction g = trial.Inverse.Propagator();
            if (g.InTime.Truncation() > resolution.Truncation(quality: 1))
            {
                size *= 2;
                (trial, lastChange) = (Resampled(trial.SelfEnergy, size, timeStep), null);
                continue;
            }

            SelfEnergy result = diagrams(g);
            TimeFunction sigmaChange = result.Sigma - trial.SelfEnergy.Sigma;
            FrequencyFunction inFrequency = sigmaChange.ToFrequency();
            double massChange = result.MassSquared - trial.SelfEnergy.MassSquared;
            FrequencyFunction square = g * g;
            double[] change = DensityChange(square * (-massChange + inFrequency));
            double residual = Spans.SumOfMagnitudes(change);
            if (!double.IsFinite(residual))
            {
                throw SelfEnergy.Overflow();
            }

            if (residual <= ResidualShare * resolution.Error)
            {
                return latest = result;
            }

            bool overshot = lastChange is not null && Kernels.Dot(change, lastChange) < 0;
            (mixing, lastChange) = (overshot ? Shrinkage * mixing : Math.Min(Recovery * mixing, MostMixing), change);

            // Newton's step for the tadpole (λ/2)⟨G⟩, which answers a change δ of 1/G with (λ/2)⟨G²δ⟩.
            double pull = oscillator.Lambda / 2 * (square * inFrequency).Average;
            massChange = (massChange + pull) / (1 + oscillator.Lambda / 2 * Math.Abs(square.Average));
            trial = Moved(trial, mixing, massChange, sigmaChange, inFrequency);
        }

        throw new DeclinedException(
            "the self-consistent propagator does not settle within the limit on work; "
            + "try a weaker coupling or a larger gamma.");
    }

    /// <summary>What a change of G adds to 2ωρ dω, at each midpoint of the lattice.</summary>
    private static double[] DensityChange(FrequencyFunction change)
    {
        var (lattice, im) = (change.Lattice, change.Values.Im);
        double[] density = lattice.Omega.Slice(1, lattice.Size).ToArray();
        double weight = 2 / Math.PI * lattice.Spacing;
        for (int n = 0; n < density.Length; n++)
        {
            density[n] *= weight * im[n + 1];
        }

        return density;
    }

    /// <summary>A share of a step, cut short where it would bring 1/G(0) near zero.</summary>
    private Trial Moved(Trial trial, double share, double mass, TimeFunction sigma, FrequencyFunction inFrequency)
    {
        double softening = (mass - inFrequency.Values.Re[0]) / trial.Inverse.Values.Re[0];
        (runaway, lastSoftening) = (softening > Math.Max(lastSoftening, 1) ? runaway + 1 : 0, softening);
        if (runaway >= RunawaySteps)
        {
            throw new DeclinedException(
                "these diagrams have no stable solution here, since the loops drive the static mass 1/G(0) to zero; "
                + "lower lambda or the temperature, or resum more diagrams.");
        }

        share = softening > 0 ? Math.Min(share, MostSoftening / softening) : share;
        var (oldMass, oldSigma) = (trial.SelfEnergy.MassSquared, trial.SelfEnergy.Sigma);
        var moved = new SelfEnergy(oldMass + share * mass, oldSigma.Plus(share, sigma));
        return new(moved, trial.Inverse.Plus(share, -mass + inFrequency));
    }

    /// <summary>
    /// A self-energy on another lattice. With none, the Hartree line broadened by a damped mode of its own.
    /// </summary>
    private Trial Resampled(SelfEnergy? from, int size, double timeStep)
    {
        if (size > MostPoints)
        {
            throw new DeclinedException(
                Invariant($"resolving the propagator takes more than {MostPoints} points; ")
                + "bring gamma closer to the oscillator's frequency, or make a double well shallower.");
        }

        double width = Math.Sqrt(hartree);
        Complex Broadening(double omega) =>
            hartree * hartree / new Complex(hartree - omega * omega, -2 * width * omega);
        var lattice = new Lattice(size, timeStep, new Statistics(oscillator.Temperature));
        Func<double, Complex> known = from is null ? Broadening : from.Dress(oscillator.Gamma).Sigma;
        TimeFunction sigma = new FrequencyFunction(lattice, known).Rho;
        double massSquared = from?.MassSquared ?? 2 * hartree;
        var free = new FrequencyFunction(lattice, omega => new(omega * omega - massSquared, oscillator.Gamma * omega));
        return new(new SelfEnergy(massSquared, sigma), free + sigma.ToFrequency());
    }

    /// <summary>A self-energy, and the ω² + iγω − m² + Σ(ω) that goes with it.</summary>
    private sealed record Trial(SelfEnergy SelfEnergy, FrequencyFunction Inverse);
}
