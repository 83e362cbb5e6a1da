using PluginSpectra.Harness.Plugins;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Studies;

/// <summary>The grid step, 2·step, … max. What is left unset adapts where the usual grid would cut a case off or not resolve it.</summary>
internal sealed record GridChoice(double? Max = null, double? Step = null)
{
    private const double UsualMax = 15;
    private const double UsualStep = 0.02;
    private const int UsualCount = 750;
    private const int ModestCount = 20_000;

    private static readonly double[] RoundSteps = [1, 2, 5, 10];

    /// <summary>The coarsest step that resolves a line of width γ, and the relaxation rate Ω²/γ of an overdamped one.</summary>
    public static double NeededStep(Oscillator oscillator)
    {
        double centre = MainFrequency(oscillator);
        return Math.Min(Math.Min(oscillator.Gamma, centre * centre / oscillator.Gamma) / 3, centre / 20);
    }

    /// <summary>The second peak ends at 4.5Ω, and the sum rule's tail 2γ/(πL) needs L ≫ γ.</summary>
    public static double NeededMax(Oscillator oscillator) => Math.Max(5 * MainFrequency(oscillator), 10 * oscillator.Gamma);

    public GridChoice OverriddenBy(GridChoice other) => new(other.Max ?? Max, other.Step ?? Step);

    public GridSpec For(Oscillator oscillator)
    {
        double reach = Max ?? Math.Max(UsualMax, RoundUp(NeededMax(oscillator)));
        double step = Step ?? RoundDown(Math.Min(NeededStep(oscillator), Math.Min(Math.Max(UsualStep, reach / UsualCount), reach / 10)));

        // A refined step does not drag the usual range along where the spectrum lies far below it.
        double useful = Math.Max(NeededMax(oscillator), Math.Min(UsualMax * MainFrequency(oscillator), ModestCount * step));
        double max = Max is null && Step is null && step < UsualStep ? Math.Min(reach, RoundUp(useful)) : reach;
        double count = Math.Floor(max / step * (1 + 1e-12));
        StudyLimits.Require(
            count,
            StudyLimits.GridPoints,
            $"frequencies, in steps of {Numbers.Brief(step)} up to {Numbers.Brief(max)},",
            $"{(Step is null ? $"The case {oscillator} needs that step. " : "")}Raise omega-step or lower omega-max.");
        return count >= 2 ? new((int)count, step)
            : throw new InputException($"omega-step = {Numbers.Brief(step)} leaves fewer than two frequencies up to omega-max = {Numbers.Brief(max)}. Lower the step.");
    }

    // A rough Hartree frequency Ω: the curvature at the potential's minimum, raised by thermal or by zero-point motion.
    private static double MainFrequency(Oscillator oscillator)
    {
        double curvature = oscillator.Omega0Squared >= 0 ? oscillator.Omega0Squared : -2 * oscillator.Omega0Squared;
        double thermal = (curvature + Math.Sqrt(curvature * curvature + 2 * oscillator.Lambda * oscillator.Temperature)) / 2;
        return Math.Sqrt(Math.Max(thermal, curvature + Math.Pow(oscillator.Lambda / 4, 2.0 / 3)));
    }

    private static double RoundDown(double value)
    {
        double decade = Math.Pow(10, Math.Floor(Math.Log10(value)));
        return Numbers.Round(decade * RoundSteps.LastOrDefault(factor => factor * decade <= value * (1 + 1e-9), 1), 1);
    }

    private static double RoundUp(double value)
    {
        double unit = Math.Pow(10, Math.Floor(Math.Log10(value))) / 2;
        return Numbers.Round(Math.Ceiling(value / unit * (1 - 1e-12)) * unit, 2);
    }
}
