using PluginSpectra.Toolkit.Numerics;
using static System.FormattableString;

namespace PluginSpectra.Toolkit.Matrices;

/// <summary>Solves each basis of a job once, and learns from that what others would cost.</summary>
/// <param name="sizes">The directions in which a basis can grow.</param>
/// <param name="solve">The spectrum in one basis, and its own diagnostics.</param>
/// <param name="cost">The operations that a basis is expected to take, up to a factor that each solve updates.</param>
/// <param name="budget">What all solves together may use.</param>
internal sealed class SolvedBases(
    BasisSize[] sizes, Func<int[], SolvedBases.Solution> solve, Func<int[], double> cost, WorkBudget budget)
{
    // Empirical: the factor on the cost before any solve, and that of a basis so large that it outlasts the trial.
    private const double UsualFactor = 2, LargeFactor = 4;

    private readonly Dictionary<string, Solution> solved = [];
    private double operationsFactor = UsualFactor, bytesFactor;

    /// <summary>The work that was spent when the solve under way began.</summary>
    private double? began;

    public BasisSize[] Sizes => sizes;

    /// <summary>The basis that a decline names.</summary>
    public int[] Attempt { get; private set; } = [];

    private double WaryFactor => solved.Count > 0 ? operationsFactor : LargeFactor;

    public Solution this[int[] basis] => solved.GetValueOrDefault(Key(basis)) ?? Solve(basis);

    public int[] Grown(int[] basis, int direction)
    {
        int[] grown = [.. basis];
        grown[direction] = sizes[direction].Grow(basis[direction]);
        return grown;
    }

    /// <summary>A basis, and those that are one step larger in one of the directions.</summary>
    public List<int[]> Around(int[] basis, int[] directions) =>
        [basis, .. Array.ConvertAll(directions, direction => Grown(basis, direction))];

    /// <summary>The operations that it would still take to solve these.</summary>
    public double Cost(List<int[]> bases)
    {
        HashSet<string> known = [.. solved.Keys];
        double Unsolved(int[] basis) => known.Add(Key(basis)) ? cost(basis) : 0;
        return operationsFactor * Arrays.Sum(Arrays.Tabulate(bases.Count, i => Unsolved(bases[i])));
    }

    /// <exception cref="OutOfReachException">These solves do not fit the budget.</exception>
    public void Require(List<int[]> bases)
    {
        Attempt = bases[0];
        budget.Require(Cost(bases));
    }

    /// <summary>Gives up now unless the budget holds a plan's remaining work, times a margin.</summary>
    public void Review(List<int[]> plan, double margin)
    {
        double underWay = budget.Spent - began ?? 0;
        operationsFactor = Math.Max(WaryFactor, underWay / cost(Attempt));
        double needed = budget.Spent + margin * (Cost(plan) - underWay);
        int[] largest = plan.MaxBy(cost)!;
        if (needed > budget.Operations)
        {
            Attempt = largest;
            double digit = Math.Pow(10, Math.Floor(Math.Log10(needed)) - 1);
            needed = digit * Math.Ceiling(needed / digit);
            throw new OutOfReachException(Invariant($"that may take {needed:0.#e0} operations, over {budget.Name}"));
        }

        if (bytesFactor * cost(largest) > budget.Memory.Limit)
        {
            Attempt = largest;
            throw new OutOfReachException("that is likely to exceed the budget of memory");
        }
    }

    private Solution Solve(int[] basis)
    {
        Attempt = basis;
        budget.Announce(WaryFactor * cost(basis));
        began = budget.Spent;
        Solution solution = solved[Key(basis)] = solve(basis);
        (operationsFactor, began) = ((budget.Spent - began.Value) / cost(basis), null);
        bytesFactor = budget.Memory.Peak / cost(basis);
        budget.Memory.Clear();
        return solution;
    }

    /// <summary>Bases that differ only past the cap of a size are the same.</summary>
    private string Key(int[] basis)
    {
        string key = "";
        for (int i = 0; i < basis.Length; i++)
        {
            key += Invariant($"{Math.Min(basis[i], sizes[i].Cap?.Invoke(basis) ?? int.MaxValue)},");
        }

        return key;
    }

    internal sealed record Solution(ProbedSpectrum Spectrum, Dictionary<string, double> Diagnostics);
}
