using PluginSpectra.Contracts;
using static System.FormattableString;

namespace PluginSpectra.Toolkit.Matrices;

/// <summary>
/// Grows each size of a basis in turn, until the changes that one more step in each would make add up to less than the
/// tolerance.
/// </summary>
/// <param name="request">The job, whose options may fix sizes.</param>
/// <param name="sizes">The directions in which the basis can grow.</param>
/// <param name="solve">The spectrum in one basis, and its own diagnostics.</param>
/// <param name="cost">The operations that a basis is expected to take, up to a factor that each solve updates.</param>
/// <param name="budget">What all solves together may use.</param>
internal sealed class BasisRefinement(
    SpectrumRequest request,
    BasisSize[] sizes,
    Func<int[], BasisRefinement.Solution> solve,
    Func<int[], double> cost,
    WorkBudget budget)
{
    /// <summary>If each step halves the error, all further steps add up to twice the first.</summary>
    private const double Safety = 2;

    // Round caps that keep a wild size within an int, and a wild error finite.
    private const double LargestGuess = 1e6, LargestError = 1e6;

    // A round guess at how far a step lowers an error. It sets only the order of the measurements.
    private const double ExpectedGain = 10;

    private readonly double tolerance = request.Options.Number("tolerance");
    private readonly Dictionary<string, Solution> solved = [];
    private int[] attempt = [];
    private double costFactor = 2;

    /// <summary>The converged spectrum on the user's grid. The advice ends a decline.</summary>
    public Spectrum Run(NaturalUnits units, string advice)
    {
        int?[] given = [.. sizes.Select(size => request.Options.WholeNumberOrAuto(size.Name))];
        int[] basis = [.. sizes.Select((size, i) => given[i] ?? (int)Math.Min(Math.Ceiling(size.Guess), LargestGuess))];
        int[] free = [.. Enumerable.Range(0, sizes.Length).Where(i => given[i] is null)];
        int[] pinned = [.. Enumerable.Range(0, sizes.Length).Except(free)];
        bool skipped = pinned.Length > 0 && !request.Options.Flag(BasisSize.Check.Name);
        double freeError, pinnedError;
        try
        {
            (basis, freeError) = Converge(basis, free);
            Solve(basis);
            pinnedError = skipped ? 0 : pinned.Sum(i => Error(basis, i));
        }
        catch (OutOfReachException e)
        {
            string needed = Describe(attempt, Enumerable.Range(0, sizes.Length));
            throw new DeclinedException($"converging needs a basis with {needed}, and {e.Message}; {advice}.");
        }

        var (spectrum, diagnostics) = Solve(basis);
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

    private (int[] Basis, double Error) Converge(int[] basis, int[] free)
    {
        // All errors are measured again after every step, since one cut-off can hide another. The likeliest to fail
        // goes first.
        double[] expected = [.. free.Select(_ => 1.0)];
        while (true)
        {
            attempt = basis;
            var needed = free.Select(i => Grown(basis, i)).Append(basis);
            budget.Require(costFactor * needed.Where(next => !solved.ContainsKey(Key(next))).Sum(cost));
            double[] errors = new double[free.Length];
            var likeliestFirst = Enumerable.Range(0, free.Length).OrderByDescending(i => expected[i]);
            foreach (int i in likeliestFirst.TakeWhile(_ => errors.Sum() <= tolerance))
            {
                expected[i] = errors[i] = Error(basis, free[i]);
            }

            if (errors.Sum() <= tolerance)
            {
                return (basis, errors.Sum());
            }

            int worst = Array.IndexOf(errors, errors.Max());
            basis = Grown(basis, free[worst]);
            expected[worst] /= ExpectedGain;
        }
    }

    private double Error(int[] basis, int direction)
    {
        ProbedSpectrum coarse = Solve(basis).Spectrum;
        return Safety * Solve(Grown(basis, direction)).Spectrum.DistanceTo(coarse);
    }

    private Solution Solve(int[] basis)
    {
        if (!solved.TryGetValue(Key(basis), out Solution? solution))
        {
            attempt = basis;
            double before = budget.Spent;
            budget.Require(costFactor * cost(basis));
            solved[Key(basis)] = solution = solve(basis);
            costFactor = (budget.Spent - before) / cost(basis);
            budget.ReleaseAll();
        }

        return solution;
    }

    private int[] Grown(int[] basis, int direction) =>
        [.. basis.Select((size, i) => i == direction ? sizes[i].Grow(size) : size)];

    private static string Key(int[] basis) => string.Join(',', basis);

    private string Describe(int[] basis, IEnumerable<int> directions) =>
        string.Join(", ", directions.Select(i => Invariant($"{sizes[i].Name}={basis[i]}")));

    internal sealed record Solution(ProbedSpectrum Spectrum, Dictionary<string, double> Diagnostics);
}
