using PluginSpectra.Contracts;
using PluginSpectra.Toolkit.Matrices;
using static System.FormattableString;

namespace PluginSpectra.Methods.Heom;

/// <summary>
/// The open oscillator without approximation: the hierarchical equations of motion for the strictly Ohmic bath.
/// </summary>
public sealed class HeomMethod : IMethod
{
    // Round limits on the work of a job, unless 'budget' sets another, and on its memory.
    private const double DefaultOperations = 3e12;
    private const double MaxBytes = 1.5e9;

    // Round choices: the relative error at one frequency over the tolerance, and the T/frequency that counts as hot.
    private const double TailAllowance = 20, NearlyClassical = 5;

    public string Name => "heom";

    public string Description => "The true open system, from the hierarchical equations of motion";

    public IReadOnlyList<OptionDefinition> Options { get; } =
    [
        OptionDefinition.Number("tolerance", 1e-3, "the l1 error at which the basis stops growing")
            with { Minimum = 1e-7, Maximum = 0.1 },
        OptionDefinition.WholeNumber("levels", null, "the number of energy levels")
            with { Minimum = 4, Maximum = 5000 },
        OptionDefinition.WholeNumber("poles", null, "the number of poles of the bath's noise")
            with { Minimum = 1, Maximum = 40 },
        OptionDefinition.WholeNumber("depth", null, "the deepest tier of the hierarchy")
            with { Minimum = 0, Maximum = 20 },
        OptionDefinition.WholeNumber("band", null, "the largest |a − b| of the density matrix elements that are kept")
            with { Minimum = 2, Maximum = 200 },
        BasisSize.Check,
        OptionDefinition.Number("budget", DefaultOperations, "the most counted operations that a job may spend")
            with { Above = 0 },
    ];

    public Spectrum Compute(SpectrumRequest request)
    {
        var units = NaturalUnits.Quantum(request.Oscillator, harmonicTemperature: 1);
        Oscillator oscillator = units.Oscillator;
        double lowestFrequency = request.Grid[0] / units.Energy;
        var accuracy = new Accuracy(request.Options.Number("tolerance"), TailAllowance, lowestFrequency);
        double operations = request.Options.Number("budget");
        using var budget = new WorkBudget(operations, MaxBytes, request)
        {
            Name = Invariant($"the budget of {operations:0.##e0} operations, which the option 'budget' raises"),
        };
        var noise = new NoiseExpansion(oscillator, accuracy);
        var krylov = new RationalKrylov(accuracy, budget);
        SolvedBases.Solution Solve(int[] basis)
        {
            var levels = new Levels(new Well(oscillator), basis[0], basis[3], budget);
            Bath bath = noise.With(basis[1], levels);
            var operators = new Superoperators(bath, levels, budget);
            var response = new KickedHierarchy(oscillator, operators, Hierarchy.Build(bath.Modes, basis[2]), budget);
            return new(krylov.Solve(response), new() { ["x-squared"] = response.Variance / units.Energy });
        }

        string advice = oscillator.Temperature > NearlyClassical
            ? "use 'kramers', since this case is nearly classical"
            : "raise 'tolerance' or the temperature, or use 'exact' if the damping is weak";
        var first = new FirstBasis(oscillator, noise, accuracy);
        var bases = new SolvedBases(first.Sizes, Solve, Cost, budget);
        return new BasisRefinement(request, bases, budget) { IsPredicted = first.IsPredicted }.Run(units, advice);
    }

    /// <summary>
    /// The elements of one member, times the operations on each in the eliminations and in the products.
    /// </summary>
    private static double Cost(int[] basis)
    {
        // The weights are rough, and each solve corrects their common factor.
        double levels = basis[0], band = Math.Min(basis[3], levels);
        double elements = (band + 1) * (levels - band / 2), width = Math.Min(elements, 2 * band * band);
        double eliminations = 5 * width * width, products = 1000 * Hierarchy.Count(basis[1], basis[2]) * (width + 50);
        return 3 * elements * (eliminations + products) + 1e7;
    }
}
