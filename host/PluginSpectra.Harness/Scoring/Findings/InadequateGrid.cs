using PluginSpectra.Harness.Model;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Scoring.Findings;

/// <summary>A grid, fixed by the user or by a file, that does not resolve the case or cuts it off.</summary>
internal sealed class InadequateGrid : IAnalyser
{
    /// <summary>What a case needs is a rough estimate, so a grid may miss it by this factor.</summary>
    private const double Leeway = 2;

    public IEnumerable<Finding> Examine(CaseResults results, Assessment assessment)
    {
        double step = StepAtPeak(results, assessment);
        double neededStep = TypicalScales.NeededStep(results.Case.Oscillator);
        if (step > Leeway * neededStep)
        {
            yield return new(
                null,
                "coarse grid",
                $"The grid's step of {Numbers.Brief(step)} may not resolve this case, "
                + $"whose narrowest lines need about {Numbers.Brief(neededStep, 2)}.");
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
        double centre = assessment.Rankings[0].Own?[Score.Centre]?.Value ?? 0;
        int above = Math.Max(1, Array.FindIndex(results.Omega, omega => omega >= centre));
        return results.Case.Grid.Step ?? results.Omega[above] - results.Omega[above - 1];
    }
}
