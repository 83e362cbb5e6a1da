using PluginSpectra.Contracts;
using PluginSpectra.Toolkit;
using PluginSpectra.Toolkit.Matrices;

namespace PluginSpectra.Methods.Kramers;

/// <summary>The classical spectrum without noise, from the Kramers equation for the density in phase space.</summary>
public sealed class KramersMethod : IMethod
{
    private const double MaxOperations = 5e11;
    private const double MaxBytes = 1.5e9;

    public string Name => "kramers";

    public string Description => "The classical spectrum without noise, from the Kramers equation";

    public IReadOnlyList<OptionDefinition> Options { get; } =
    [
        OptionDefinition.Number("tolerance", 5e-5, "the l1 error at which the basis stops growing") with { Minimum = 1e-8, Maximum = 0.1 },
        OptionDefinition.WholeNumber("polynomials", null, "the number of polynomials in x") with { Minimum = 4, Maximum = 360 },
        OptionDefinition.WholeNumber("orders", null, "the number of Hermite functions in p") with { Minimum = 4, Maximum = 2000 },
        BasisSize.Check,
    ];

    public Spectrum Compute(SpectrumRequest request)
    {
        if (request.Oscillator.Temperature == 0)
        {
            return AtRest(request);
        }

        var units = NaturalUnits.Classical(request.Oscillator);
        Oscillator oscillator = units.Oscillator;
        var accuracy = new Accuracy(request.Options.Number("tolerance"), TailAllowance: 100, request.Grid[0] / units.Energy);
        var budget = new WorkBudget(MaxOperations, MaxBytes, request);
        double orders = FirstOrders(oscillator, accuracy.Tolerance);
        static int Grow(int size) => size + 2 * (2 + size / 10);
        BasisSize[] sizes = [new("polynomials", 2 * Math.Ceiling(4 + orders / 4), Grow), new("orders", orders, Grow)];

        BasisRefinement.Solution Solve(int[] basis)
        {
            var equation = new KramersEquation(oscillator, basis[0], basis[1], budget);
            return new(RationalKrylov.Solve(equation, accuracy, budget), []);
        }

        // The unknowns, times the operations on each in the eliminations and in the subspace.
        static double Cost(int[] basis) => 10.0 * basis[0] * basis[1] * (basis[0] * (basis[0] + 300.0) + 1e4) + 1e7;
        return new BasisRefinement(request, sizes, Solve, Cost, budget).Run(units, "raise γ or 'tolerance', or use 'classical'");
    }

    /// <summary>
    /// Thermal orbits of different frequency wind the density into a spiral, which only damping smooths.
    /// The power and the factor are fitted to converged bases.
    /// </summary>
    private static double FirstOrders(Oscillator oscillator, double tolerance)
    {
        var well = new Well(oscillator);
        double spread = Math.Abs(well.OrbitFrequency(2 * oscillator.Temperature) - well.OrbitFrequency(oscillator.Temperature / 2));
        return 8 - 0.8 * Math.Log(tolerance) * Math.Pow(oscillator.Lambda == 0 ? 0 : spread / oscillator.Gamma, 0.75);
    }

    /// <summary>Without noise the particle lies at the bottom of the well, and responds as a harmonic one.</summary>
    private static Spectrum AtRest(SpectrumRequest request)
    {
        double curvature = new Well(request.Oscillator).Curvature;
        return new Spectrum(request.Grid.Select(omega => BreitWigner.Rho(omega, curvature, request.Oscillator.Gamma)))
        {
            Diagnostics = new Dictionary<string, double> { ["error-estimate"] = 0 },
        };
    }
}
