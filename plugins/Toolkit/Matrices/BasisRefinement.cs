using PluginSpectra.Contracts;
using PluginSpectra.Toolkit.Numerics;
using static System.FormattableString;

namespace PluginSpectra.Toolkit.Matrices;

/// <summary>A job in a basis: the sizes that the user fixed, the search for the rest, and the result.</summary>
/// <param name="request">The job, whose options may fix sizes.</param>
/// <param name="bases">The solver.</param>
/// <param name="budget">What all solves together may use.</param>
internal sealed class BasisRefinement(SpectrumRequest request, SolvedBases bases, WorkBudget budget)
{
    // Round caps that keep a wild size within an int, and a wild error finite.
    private const double LargestGuess = 1e6, LargestError = 1e6;

    /// <summary>Empirical: a step or two more than foreseen raise the work that is left by this factor.</summary>
    private const double SearchMargin = 8;

    private readonly double tolerance = request.Options.Number("tolerance");
    private readonly BasisSize[] sizes = bases.Sizes;

    /// <summary>Whether the first sizes are likely to do, so that one larger solve is worth a try.</summary>
    public bool IsPredicted { get; init; }

    /// <summary>The converged spectrum on the user's grid. The advice ends a decline.</summary>
    public Spectrum Run(NaturalUnits units, string advice)
    {
        int?[] given = Array.ConvertAll(sizes, size => request.Options.WholeNumberOrAuto(size.Name));
        int[] all = Arrays.Tabulate(sizes.Length, i => i);
        int[] first = Array.ConvertAll(all, i => given[i] ?? (int)Math.Min(Math.Ceiling(sizes[i].Guess), LargestGuess));
        int[] free = Array.FindAll(all, i => given[i] is null), pinned = Array.FindAll(all, i => given[i] is not null);
        bool skipped = pinned.Length > 0 && !request.Options.Flag(BasisSize.Check.Name);
        var search = new BasisSearch(bases, first, free, tolerance);
        budget.Review = () => bases.Review(search.Forecast(skipped ? free : all), free.Length > 0 ? SearchMargin : 1);
        double freeError, pinnedError;
        SolvedBases.Solution solution;
        try
        {
            freeError = (IsPredicted ? search.Confirm() : null) ?? search.Converge();
            solution = bases[search.Basis];
            pinnedError = skipped ? 0 : Arrays.Sum(Array.ConvertAll(pinned, search.Error));
        }
        catch (OutOfReachException e)
        {
            string needed = Describe(bases.Attempt, all);
            throw new DeclinedException($"converging needs a basis with {needed}, and {e.Message}; {advice}.");
        }

        var (basis, (spectrum, diagnostics)) = (search.Basis, solution);
        double error = Math.Min(freeError + pinnedError, LargestError);
        if (!skipped)
        {
            diagnostics["error-estimate"] = error;
        }

        diagnostics["model-size"] = spectrum.ModelSize;
        diagnostics["operations"] = budget.Spent;
        for (int i = 0; i < sizes.Length; i++)
        {
            diagnostics[sizes[i].Name] = basis[i];
        }

        List<string> warnings = skipped ? [BasisSize.Unchecked] : [];
        if (!(pinnedError <= tolerance))
        {
            warnings.Add(
                Invariant($"the basis with {Describe(basis, pinned)} leaves an error of about {error:G2}, ")
                + Invariant($"above the tolerance of {tolerance:G2}; raise these sizes or leave them unset."));
        }

        double gamma = units.Oscillator.Gamma;
        double[] rho = units.Sample(request.Grid, omega => spectrum.Rho(omega, gamma), request.Cancellation);
        request.Progress?.Report(1);
        return new Spectrum(rho) { Diagnostics = diagnostics, Warnings = warnings };
    }

    private string Describe(int[] basis, int[] directions) =>
        string.Join(", ", directions.Select(i => Invariant($"{sizes[i].Name}={basis[i]}")));
}
