using PluginSpectra.Contracts;
using PluginSpectra.Toolkit;
using PluginSpectra.Toolkit.Loops;

namespace PluginSpectra.Methods.TwoLoop;

/// <summary>The self-energy to second order in λ, with damped free propagators in the loops.</summary>
public sealed class TwoLoopMethod : IMethod
{
    public string Name => "two-loop";

    public string Description => "perturbation theory for the self-energy, to second order in lambda";

    public IReadOnlyList<OptionDefinition> Options { get; } = [LatticeRefinement.Tolerance(1e-4)];

    public Spectrum Compute(SpectrumRequest request)
    {
        var oscillator = request.Oscillator;
        if (oscillator.Omega0Squared <= 0)
        {
            throw new DeclinedException(
                "perturbation theory needs a stable free oscillator, so omega0-squared must be positive; "
                + "use exact or heom for this well.");
        }

        if (oscillator.Lambda == 0)
        {
            double Free(double omega) => BreitWigner.Rho(omega, oscillator.Omega0Squared, oscillator.Gamma);
            return new Spectrum(request.Grid.Select(Free));
        }

        double tolerance = request.Options.Number(LatticeRefinement.ToleranceName);
        SecondOrder Solve(Resolution resolution) => SecondOrder.Solve(oscillator, resolution, request.Cancellation);
        var (solution, error) = LatticeRefinement.Converge(tolerance, Solve, order => order.Propagator);
        List<string> warnings = [.. LatticeRefinement.Warnings(error, tolerance)];
        if (!solution.Propagator.IsCausal())
        {
            warnings.Add(
                "the two-loop propagator has a pole in the upper half-plane: "
                + "perturbation theory has broken down at this coupling and temperature.");
        }

        request.Progress?.Report(1);
        return new Spectrum(request.Grid.Select(solution.Propagator.Rho))
        {
            Warnings = warnings,
            Diagnostics = new Dictionary<string, double>
            {
                ["mass-squared"] = solution.MassSquared,
                ["points"] = solution.Points,
                ["error-estimate"] = error,
            },
        };
    }
}
