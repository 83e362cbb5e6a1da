using PluginSpectra.Contracts;
using PluginSpectra.Toolkit.Loops;
using static System.FormattableString;

namespace PluginSpectra.Toolkit;

/// <summary>
/// The spectrum of a self-energy that is made of thermal loops. The lattice is refined until the tolerance is met, so
/// the diagrams are evaluated many times. γ and T come from the request's oscillator.
/// </summary>
public static class Keldysh
{
    /// <summary>The option <c>tolerance</c>, which the method must declare.</summary>
    public static OptionDefinition Tolerance { get; } = LatticeRefinement.Tolerance(1e-4);

    /// <summary>Evaluates the diagrams with the free propagator G₀ = −1/(ω² + iγω − m²) in their lines.</summary>
    /// <param name="request">The job.</param>
    /// <param name="massSquared">The m² of G₀, above zero.</param>
    /// <param name="diagrams">The self-energy, from G₀.</param>
    /// <exception cref="DeclinedException">No lattice within the limits resolves the case.</exception>
    public static Spectrum Perturbative(
        SpectrumRequest request, double massSquared, Func<FrequencyFunction, SelfEnergy> diagrams)
    {
        if (!(massSquared > 0 && double.IsFinite(massSquared)))
        {
            throw new ArgumentException(Invariant($"the free propagator needs a positive m², not {massSquared}."));
        }

        return Refine(request, resolution => diagrams(FreePropagator.For(request.Oscillator, massSquared, resolution)));
    }

    /// <summary>Finds the propagator that the diagrams give back when it is put in their lines.</summary>
    /// <param name="request">The job.</param>
    /// <param name="diagrams">The self-energy, from the full G.</param>
    /// <exception cref="DeclinedException">No stable solution is found, or no lattice resolves it.</exception>
    public static Spectrum SelfConsistent(SpectrumRequest request, Func<FrequencyFunction, SelfEnergy> diagrams) =>
        Refine(request, new DysonIteration(request, diagrams).Solve);

    private static Spectrum Refine(SpectrumRequest request, Func<Resolution, SelfEnergy> solve)
    {
        Solution Solve(Resolution resolution)
        {
            request.Cancellation.ThrowIfCancellationRequested();
            SelfEnergy selfEnergy = solve(resolution);
            return new(selfEnergy.Dress(request.Oscillator.Gamma), selfEnergy);
        }

        double tolerance = request.Options.Number(Tolerance.Name);
        var (solution, error) = LatticeRefinement.Converge(tolerance, Solve, level => level.Propagator);
        List<string> warnings = [.. LatticeRefinement.Warnings(error, tolerance)];
        if (!solution.Propagator.IsCausal())
        {
            warnings.Add(
                "the propagator has a pole in the upper half-plane: "
                + "the expansion in loops has broken down at this coupling and temperature.");
        }

        request.Progress?.Report(1);
        return new Spectrum(solution.Propagator.Rho(request.Grid))
        {
            Warnings = warnings,
            Diagnostics = new Dictionary<string, double>
            {
                ["mass-squared"] = solution.SelfEnergy.MassSquared,
                ["points"] = solution.SelfEnergy.Sigma.Lattice.Size,
                ["error-estimate"] = error,
            },
        };
    }

    private sealed record Solution(DressedPropagator Propagator, SelfEnergy SelfEnergy);
}
