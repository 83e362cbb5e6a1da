using PluginSpectra.Harness.Jobs;
using PluginSpectra.Harness.Model;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Scoring.Findings;

/// <summary>A grid, fixed by the user or by a file, that does not resolve the case or cuts it off.</summary>
internal sealed class InadequateGrid : IAnalyser
{
    private static IEnumerable<string> Describe(Oscillator oscillator, GridSpec grid, double? stepAtPeak)
    {
        if (stepAtPeak > 2 * TypicalScales.NeededStep(oscillator))
        {
            yield return $"The grid's step of {Numbers.Brief(stepAtPeak)} may not resolve this case, whose narrowest lines need about {Numbers.Brief(TypicalScales.NeededStep(oscillator), 2)}.";
        }

        if (grid.Max() < TypicalScales.NeededMax(oscillator) / 2)
        {
            yield return $"The grid ends at ω = {Numbers.Brief(grid.Max())} and may cut this case off, which reaches to about {Numbers.Brief(TypicalScales.NeededMax(oscillator), 2)}.";
        }
    }

    public IEnumerable<Finding> Examine(CaseResults results, Assessment assessment)
    {
        double centre = assessment.Rankings[0].Own?[Score.Centre]?.Value ?? 0;
        int above = Math.Max(1, Array.FindIndex(results.Omega, omega => omega >= centre));
        return Describe(results.Case.Oscillator, results.Case.Grid, results.Case.Grid.Step ?? results.Omega[above] - results.Omega[above - 1]).Select(text => new Finding(null, text));
    }
}
