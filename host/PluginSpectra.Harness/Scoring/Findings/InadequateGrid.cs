using PluginSpectra.Harness.Model;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Scoring.Findings;

/// <summary>A grid, fixed by the user or by a file, that does not resolve the case or cuts it off.</summary>
internal sealed class InadequateGrid : IAnalyser
{
    /// <summary>What a case needs is a rough estimate, so a grid may miss it by this factor.</summary>
    private const double Leeway = 2;

    /// <summary>Twice what the automatic grid may leave in l1.</summary>
    private const double NotableError = 2e-3;

    public IEnumerable<Finding> Examine(CaseResults results, Assessment assessment)
    {
        double step = StepAtPeak(results, assessment);
        double neededStep = TypicalScales.NeededStep(results.Case.Oscillator);
        double scoringStep = TypicalScales.ScoringStep(results.Case.Oscillator);
        double? error = assessment.Main.Ranked.Max(standing => standing.Card?.L1GridError);
        if (step > Leeway * neededStep)
        {
            yield return new(
                null,
                "coarse grid",
                $"The grid's step of {Numbers.Brief(step)} may not resolve this case, "
                + $"whose narrowest lines need about {Numbers.Brief(neededStep, 2)}.");
        }
        else if (step > scoringStep && error > NotableError)
        {
            // On a finer grid than that, what varies between its points is noise.
            yield return new(
                null,
                "coarse grid",
                $"The grid's step of {Numbers.Brief(step)} blurs l1 by up to {Numbers.Brief(error, 1)}, "
                + $"which the ranks allow for. Scores to 0.001 need a step of about {Numbers.Brief(scoringStep, 1)}.");
        }

        double neededMax = TypicalScales.NeededMax(results.Case.Oscillator);
        if (results.Omega[^1] < neededMax / Leeway)
        {
            yield return new(
                null,
                "short grid",
                $"The grid ends at ω = {Numbers.Brief(results.Omega[^1])} and may cut this case off, "
                + $"which reaches to about {Numbers.Brief(neededMax, 2)}.");
        }
    }

    private static double StepAtPeak(CaseResults results, Assessment assessment)
    {
        double centre = assessment.Main.Own?[Score.Centre]?.Value ?? 0;
        int above = Math.Max(1, Array.FindIndex(results.Omega, omega => omega >= centre));
        return results.Case.Grid.Step ?? results.Omega[above] - results.Omega[above - 1];
    }
}
