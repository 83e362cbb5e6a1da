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
    private const double DefaultOperations = 5e11;
    private const double MaxBytes = 1.5e9;

    // Round choices: the relative error at one frequency over the tolerance, and the T/frequency that counts as hot.
    private const double TailAllowance = 20, NearlyClassical = 5;

    // Empirical margins of the first basis in units of T: above the levels that the tolerance needs, and the barrier.
    private const double AboveTolerance = 6, AboveBarrier = 3;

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
        var budget = new WorkBudget(operations, MaxBytes, request)
        {
            Name = Invariant($"the budget of {operations:0.##e0} operations, which the option 'budget' raises"),
        };
        var noise = new NoiseExpansion(oscillator, accuracy);
        BasisRefinement.Solution Solve(int[] basis)
        {
            var levels = new Levels(new Well(oscillator), basis[0], basis[3], budget);
            Bath bath = noise.With(basis[1], levels);
            var operators = new Superoperators(bath, levels, budget);
            var response = new KickedHierarchy(oscillator, operators, Hierarchy.Build(bath.Modes, basis[2]), budget);
            ProbedSpectrum spectrum = RationalKrylov.Solve(response, accuracy, budget);
            return new(spectrum, new() { ["x-squared"] = response.Variance / units.Energy });
        }

        string advice = oscillator.Temperature > NearlyClassical
            ? "use 'kramers', since this case is nearly classical"
            : "raise 'tolerance' or the temperature, or use 'exact' if the damping is weak";
        BasisSize[] sizes = Sizes(oscillator, noise, accuracy);
        return new BasisRefinement(request, sizes, Solve, Cost, budget).Run(units, advice);
    }

    private static BasisSize[] Sizes(Oscillator oscillator, NoiseExpansion noise, Accuracy accuracy)
    {
        var well = new Well(oscillator);
        double frequency = Math.Sqrt(Math.Max(well.Curvature, 1));

        // In the cold, a barrier below the zero-point energy makes no doublets.
        int wells = well.Barrier > (noise.IsCold ? frequency / 2 : 0) ? 2 : 1;
        double temperature = noise.Agitation;
        double energy = temperature * (AboveTolerance - Math.Log(accuracy.Tolerance)) + 2 * frequency;

        // Hops over the barrier add about e^(−barrier/T)/ω² to ρ, relatively. Growing a basis that ends far below the
        // barrier would never find them.
        if (well.Barrier < energy + 2 * temperature * Math.Log(Math.Max(frequency / accuracy.LowestFrequency, 1)))
        {
            energy = Math.Max(energy, well.Barrier + AboveBarrier * temperature + frequency);
        }

        // The first sizes and their steps are empirical.
        int MoreLevels(int size) => size + 2 * (1 + size / 10) * (size < 20 ? wells : 1);
        return
        [
            new("levels", Math.Max(well.LevelsBelow(energy), 8), MoreLevels),
            noise.Size,
            new("depth", 1, size => size + 1),
            new("band", 3 + 4 * wells, size => size + 2 * wells * (1 + size / 16)),
        ];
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
