using PluginSpectra.Contracts;
using PluginSpectra.Toolkit;
using PluginSpectra.Toolkit.Matrices;

namespace PluginSpectra.Methods.Kramers;

/// <summary>The classical spectrum without noise, from the Kramers equation for the density in phase space.</summary>
public sealed class KramersMethod : IMethod
{
    // Round limits on the work and the memory of a job, and on the relative error at one frequency over the tolerance.
    private const double MaxOperations = 4e12;
    private const double MaxBytes = 1.5e9;
    private const double TailAllowance = 100;

    // The first number of orders. The factor and the power are fitted to converged bases.
    private const double LeastOrders = 7, WindingFactor = 0.8, WindingPower = 0.85;


    public string Name => "kramers";

    public string Description => "The classical spectrum without noise, from the Kramers equation";

    public IReadOnlyList<OptionDefinition> Options { get; } =
    [
        OptionDefinition.Number("tolerance", 5e-5, "the l1 error at which the basis stops growing")
            with { Minimum = 1e-8, Maximum = 0.1 },
        OptionDefinition.WholeNumber("polynomials", null, "the number of polynomials in x")
            with { Minimum = 4, Maximum = 360 },
        OptionDefinition.WholeNumber("orders", null, "the number of Hermite functions in p")
            with { Minimum = 4, Maximum = 2000 },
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
        double lowestFrequency = request.Grid[0] / units.Energy;
        var accuracy = new Accuracy(request.Options.Number("tolerance"), TailAllowance, lowestFrequency);
        using var budget = new WorkBudget(MaxOperations, MaxBytes, request);
        double orders = FirstOrders(oscillator, accuracy.Tolerance);
        static int Grow(int size) => size + 2 * Math.Max(2, 1 + size / 10);
        BasisSize[] sizes = [new("polynomials", FirstPolynomials(orders), Grow), new("orders", orders, Grow)];

        var krylov = new RationalKrylov(accuracy, budget);
        SolvedBases.Solution Solve(int[] basis) =>
            new(krylov.Solve(new KramersEquation(oscillator, basis[0], basis[1], budget)), []);

        // The unknowns, times the operations on each in the eliminations and in the subspace.
        static double Cost(int[] basis) => 3.5 * basis[0] * basis[1] * (basis[0] * (basis[0] + 300.0) + 1e4) + 4e6;
        var refinement = new BasisRefinement(request, new(sizes, Solve, Cost, budget), budget) { IsPredicted = true };
        return refinement.Run(units, "raise γ or 'tolerance', or use 'classical'");
    }

    /// <summary>
    /// Thermal orbits of different frequency wind the density into a spiral, which only damping smooths.
    /// </summary>
    private static double FirstOrders(Oscillator oscillator, double tolerance)
    {
        var well = new Well(oscillator);
        double warm = well.OrbitFrequency(2 * oscillator.Temperature);
        double cold = well.OrbitFrequency(oscillator.Temperature / 2);
        double winding = oscillator.Lambda == 0 ? 0 : Math.Abs(warm - cold) / oscillator.Gamma;
        return LeastOrders - WindingFactor * Math.Log(tolerance) * Math.Pow(winding, WindingPower);
    }

    /// <summary>An even number. The two lines and the floor are fitted to converged bases.</summary>
    private static double FirstPolynomials(double orders)
    {
        double polynomials = Math.Max(Math.Min(5 + orders / 2, 30 + orders / 3), 14);
        return 2 * Math.Ceiling(polynomials / 2);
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
