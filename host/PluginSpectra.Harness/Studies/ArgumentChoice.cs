using PluginSpectra.Harness.Correlators;
using PluginSpectra.Harness.Model;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Studies;

/// <summary>The times 0, step, … max of a correlator, or its Matsubara frequencies. What is unset adapts.</summary>
internal sealed record ArgumentChoice(double? Max = null, double? Step = null, int? Count = null)
{
    /// <summary>Each value in imaginary time costs a whole integral.</summary>
    private const int MostImaginary = 100_000;

    // Round numbers: the steps in imaginary time, and its reach at T = 0 in units of 1/Ω.
    private const int ImaginarySteps = 64;
    private const double ColdReach = 10;

    /// <summary>A line of width Γ has decayed to e^(−16) = 1e-7 after this many 1/Γ.</summary>
    private const double ReachInLifetimes = 32;

    /// <summary>A round factor between π/Δt and the grid's end, which keeps aliases out of ρ's tail.</summary>
    private const double Oversampling = 4;

    /// <summary>Drops the rounding of i × step, and no more.</summary>
    private const int Digits = 15;

    public Arguments For(Quantity quantity, Oscillator oscillator)
    {
        if (oscillator.Temperature == 0 && (quantity == Quantity.Matsubara || quantity == Quantity.Kubo))
        {
            throw new InputException(quantity == Quantity.Kubo
                ? "the kubo correlator vanishes at T = 0. Raise --temperature, or use --quantity statistical."
                : "at T = 0 all Matsubara frequencies are 0. Raise --temperature, or use --quantity euclidean.");
        }

        if (this is { Max: not null, Step: not null, Count: not null })
        {
            throw new InputException("two of --time-max, --time-step and --points settle the third. Leave one out.");
        }

        var (step, count) = quantity == Quantity.Matsubara ? Matsubara(oscillator)
            : quantity == Quantity.Euclidean ? Euclidean(oscillator)
            : RealTime(oscillator);
        StudyLimits.Require(
            count,
            quantity.Kind is null ? MostImaginary : StudyLimits.GridPoints,
            $"points, in steps of {Numbers.Brief(step)},",
            "Lower --points or --time-max, or raise --time-step.");
        double[] values = [.. Enumerable.Range(0, (int)count).Select(i => Numbers.Round(i * step, Digits))];
        return new(quantity, oscillator, values);
    }

    private (double Step, double Count) Matsubara(Oscillator oscillator) => Max is null && Step is null
        ? (Math.Tau * oscillator.Temperature, Count ?? ImaginarySteps)
        : throw new InputException("the Matsubara frequencies are 2πnT, and have no times. --points says how many.");

    private (double Step, double Count) Euclidean(Oscillator oscillator)
    {
        double beta = 1 / oscillator.Temperature;
        double max = Max ?? (double.IsFinite(beta) ? beta : ColdReach / TypicalScales.MainFrequency(oscillator));
        var (step, count) = Even(max, () => max / ImaginarySteps);
        double last = step * (count - 1);
        return last <= beta * (1 + 1e-12)
            ? (step, count)
            : throw new InputException(
                $"τ = {Numbers.Brief(last, 6)} lies past 1/T = {Numbers.Brief(beta, 6)}, where imaginary time ends. "
                + "Lower --time-max, --time-step or --points.");
    }

    private (double Step, double Count) RealTime(Oscillator oscillator) => Even(
        Max ?? GridChoice.RoundUp(ReachInLifetimes / TypicalScales.NarrowestWidth(oscillator)),
        () => GridChoice.RoundDown(Math.PI / (Oversampling * new GridChoice().For(oscillator).Max())));

    private (double Step, double Count) Even(double max, Func<double> usualStep)
    {
        double step = Step ?? max / (Count - 1) ?? usualStep();
        double count = Count ?? Math.Floor(max / step * (1 + 1e-12)) + 1;
        return count >= 2
            ? (step, count)
            : throw new InputException(
                $"a step of {Numbers.Brief(step)} leaves only t = 0 up to {Numbers.Brief(max)}. Lower --time-step.");
    }
}
