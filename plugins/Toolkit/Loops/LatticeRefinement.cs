using PluginSpectra.Contracts;
using static System.FormattableString;

namespace PluginSpectra.Toolkit.Loops;

/// <summary>Solves at ever finer resolution, until two solutions in a row agree.</summary>
internal static class LatticeRefinement
{
    public const string ToleranceName = "tolerance";

    /// <summary>The round factor between the target errors of two solutions in a row.</summary>
    public const double Ratio = 8;

    // Round choices: the most solutions, and the first target.
    private const int MostLevels = 7;
    private const double CoarsestError = 3e-3;

    // The tail is held, at every frequency, to this round multiple of the tolerance.
    private const double TailAllowance = 30;

    // A solution that cannot be confirmed to this is not worth a warning.
    private const double WorstError = 0.03;

    public static OptionDefinition Tolerance(double defaultValue)
    {
        const string help = "the l1 distance within which two successive refinements must agree";
        return OptionDefinition.Number(ToleranceName, defaultValue, help) with { Minimum = 1e-8, Maximum = 0.1 };
    }

    /// <summary>Gives the finest solution, and its distance from the one before.</summary>
    /// <exception cref="DeclinedException">The solver declined, or the solutions do not settle.</exception>
    /// <exception cref="FlowDivergedException">
    /// Two levels in a row diverged, so a coarse lattice is not to blame.
    /// </exception>
    public static (T Solution, double Error) Converge<T>(
        double tolerance, Func<Resolution, T> solve, Func<T, DressedPropagator> propagator)
        where T : class
    {
        T? last = null;
        bool diverged = false;
        double error = double.PositiveInfinity, target = Math.Min(tolerance, CoarsestError);
        for (int level = 0; level < MostLevels && !(error <= tolerance); level++, target /= Ratio)
        {
            var stage = diverged ? RefinementStage.AfterDivergence
                : last is null ? RefinementStage.First
                : error <= WorstError ? RefinementStage.Optional
                : RefinementStage.Confirming;
            try
            {
                T next = solve(new Resolution(target) { Stage = stage });
                error = last is null ? error : Distance(propagator(next), propagator(last));
                (last, diverged) = (next, false);
            }
            catch (FlowDivergedException) when (!diverged && level < MostLevels - 1)
            {
                (last, diverged, error) = (null, true, double.PositiveInfinity);
            }
            catch (DeclinedException) when (stage == RefinementStage.Optional)
            {
                break;
            }
        }

        return last is not null && error <= Math.Max(tolerance, WorstError)
            ? (last, error)
            : throw new DeclinedException(
                "the spectrum does not settle as the lattice is refined; try a weaker coupling or a larger gamma.");
    }

    public static IEnumerable<string> Warnings(double error, double tolerance)
    {
        if (error > tolerance)
        {
            yield return Invariant($"the last two refinements within the limit on work differ by {error:G2} in the ")
                + Invariant($"line shape or the tail, more than the tolerance {tolerance:G2}.");
        }
    }

    private static double Distance(DressedPropagator fine, DressedPropagator coarse) =>
        Math.Max(fine.L1(coarse), fine.TailDifference(coarse) / TailAllowance);
}
