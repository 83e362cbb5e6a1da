using PluginSpectra.Harness.Jobs;
using PluginSpectra.Harness.Model;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Studies;

/// <summary>
/// The grid step, 2·step, … max. What is left unset adapts where the usual grid would cut a case off or not resolve it.
/// <paramref name="Listed"/> frequencies take the place of both.
/// </summary>
internal sealed record GridChoice(double? Max = null, double? Step = null, double[]? Listed = null)
{
    /// <summary>As for a spectrum file.</summary>
    public const int FewestScored = 3;

    // The usual grid is that of the reference spectra.
    private const double UsualMax = 15;
    private const double UsualStep = 0.02;
    private const int UsualCount = 750;

    // Round numbers: enough points to draw, and few enough to store and score without delay.
    private const int FewestCount = 10;
    private const int ModestCount = 20_000;

    private static readonly double[] RoundSteps = [1, 2, 5, 10];

    public GridChoice OverriddenBy(GridChoice other) => new(other.Max ?? Max, other.Step ?? Step, other.Listed);

    /// <summary>The grid that resolves the spectrum.</summary>
    public GridSpec For(Oscillator oscillator)
    {
        if (Listed is not null)
        {
            return OfListed(Listed);
        }

        double reach = Max ?? Math.Max(UsualMax, RoundUp(TypicalScales.NeededMax(oscillator)));
        double step = Step ?? AutomaticStep(oscillator, reach);
        bool refined = Max is null && Step is null && step < UsualStep;
        double max = refined ? Math.Min(reach, RoundUp(UsefulMax(oscillator, step))) : reach;
        double count = Math.Floor(max / step * (1 + 1e-12));

        string blame = Step is null ? $"The case {oscillator} needs that step. " : "";
        StudyLimits.Require(
            count,
            StudyLimits.GridPoints,
            $"frequencies, in steps of {Numbers.Brief(step)} up to {Numbers.Brief(max)},",
            $"{blame}Raise omega-step or lower omega-max.");
        if (count < 2)
        {
            throw new InputException(
                $"omega-step = {Numbers.Brief(step)} leaves fewer than two frequencies "
                + $"up to omega-max = {Numbers.Brief(max)}. Lower the step.");
        }

        return new((int)count, step);
    }

    /// <summary>The same, with an unset step halved until the scores have converged, or a limit stops it.</summary>
    public GridSpec ForScoring(Oscillator oscillator, int mostHalvings)
    {
        GridSpec grid = For(oscillator);
        if (Listed is not null && grid.Count < FewestScored)
        {
            throw new InputException($"scores need at least {FewestScored} positive frequencies. List more.");
        }

        double wanted = Step ?? TypicalScales.ScoringStep(oscillator);
        for (int i = 0; i < mostHalvings && grid.Step > wanted && 2 * grid.Count <= StudyLimits.GridPoints; i++)
        {
            grid = new(2 * grid.Count, grid.Step / 2);
        }

        return grid;
    }

    private static GridSpec OfListed(double[] listed)
    {
        double[] rising = [.. listed.Where(omega => omega > 0).Distinct().Order()];
        StudyLimits.Require(rising.Length, StudyLimits.GridPoints, "frequencies", "List fewer.");
        return rising.Length > 0
            ? GridSpec.Of(rising)
            : throw new InputException("none of the listed frequencies is positive. List at least one that is.");
    }

    private static double AutomaticStep(Oscillator oscillator, double reach)
    {
        double usual = Math.Min(Math.Max(UsualStep, reach / UsualCount), reach / FewestCount);
        return RoundDown(Math.Min(TypicalScales.NeededStep(oscillator), usual));
    }

    // A refined step does not drag the usual range along where the spectrum lies far below it.
    private static double UsefulMax(Oscillator oscillator, double step)
    {
        double affordable = Math.Min(UsualMax * TypicalScales.MainFrequency(oscillator), ModestCount * step);
        return Math.Max(TypicalScales.NeededMax(oscillator), affordable);
    }

    public static double RoundDown(double value)
    {
        double decade = Math.Pow(10, Math.Floor(Math.Log10(value)));
        double factor = RoundSteps.LastOrDefault(factor => factor * decade <= value * (1 + 1e-9), 1);
        return Numbers.Round(decade * factor, 1);
    }

    public static double RoundUp(double value)
    {
        double unit = Math.Pow(10, Math.Floor(Math.Log10(value))) / 2;
        return Numbers.Round(Math.Ceiling(value / unit * (1 - 1e-12)) * unit, 2);
    }
}
