using PluginSpectra.Harness.Jobs;
using PluginSpectra.Harness.Model;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Correlators;

/// <summary>The correlator of a method's ρ, and the reasons why it may not be right to 1e-4.</summary>
internal static class DerivedCorrelator
{
    private const double Accuracy = 1e-4;

    /// <summary>Round multiples of Ω, between which nothing may be missing.</summary>
    private const double LinesFrom = 0.25, LinesTo = 2;

    /// <summary>A round share of the well's x², below which the weight of the hopping is plainly absent.</summary>
    private const double LeastSpread = 0.5;

    /// <summary>The values stand in the place of ρ.</summary>
    /// <exception cref="InputException">ρ is missing where it matters most.</exception>
    public static SpectrumData Of(Arguments arguments, Job job, SpectrumData spectrum, CancellationToken cancellation)
    {
        var (oscillator, grid) = (job.Oscillator, job.Grid.Frequencies!);
        double[] missing = [.. grid.Where((_, i) => double.IsNaN(spectrum.Rho[i]))];
        RequireLines(missing, job);
        double[] Present(double[] column) => [.. column.Where((_, i) => !double.IsNaN(spectrum.Rho[i]))];
        double[] omega = Present(grid), rho = Present(spectrum.Rho);

        // A method that stops early has its least certain values last, so the bath's own tail is the better guess.
        double? tail = omega[^1] < grid[^1] ? oscillator.Gamma / Math.PI : null;
        var integral = new SpectralIntegral(arguments, omega, cancellation);
        double[] values = integral.Of(rho, tail);
        double[][] batches = spectrum switch
        {
            { Batches: [_, _, ..] given } => Array.ConvertAll(given, batch => integral.Of(Present(batch), tail)),
            { Error: { } error } when Present(error).Max() > 0 =>
                Scatter.Batches(Present(error), noise => integral.Of(noise, amplitude: 0), values),
            _ => [],
        };
        double[]? errors = batches.Length > 0 ? Scatter.Errors(batches) : null;

        double[] rough = Roughly(arguments, omega, rho, cancellation);
        double change = LargestShare(arguments, values, [.. values.Zip(rough, (one, other) => one - other)]);
        double noise = errors is null ? 0 : LargestShare(arguments, values, errors);
        double own = spectrum.Diagnostics.GetValueOrDefault(SpectrumData.ErrorEstimate);
        string[] warnings = [.. Doubts(missing, change, noise, own), .. Hopping(oscillator, omega, rho, cancellation)];
        return new(values, errors, [], warnings, spectrum.Diagnostics, []);
    }

    /// <summary>What an error is relative to: each value, or the largest where the values cross zero.</summary>
    public static double[] Sizes(Quantity quantity, double[] values) => quantity.Kind is null
        ? Array.ConvertAll(values, Math.Abs)
        : [.. Enumerable.Repeat(values.Max(Math.Abs), values.Length)];

    private static void RequireLines(double[] missing, Job job)
    {
        double main = TypicalScales.MainFrequency(job.Oscillator);
        if (Array.FindAll(missing, omega => omega > LinesFrom * main && omega < LinesTo * main) is [var first, ..])
        {
            throw new InputException(
                $"{job} has no ρ at ω = {Numbers.Brief(first)}, among the main lines, so no correlator follows. "
                + "Use another method.");
        }
    }

    // From every second frequency, and with both ends continued from an octave further in.
    private static double[] Roughly(Arguments arguments, double[] omega, double[] rho, CancellationToken cancellation)
    {
        var (low, high) = IntegrationGrid.Octaves(omega);
        double[] Thinned(double[] column) => IntegrationGrid.EverySecond(column[low..high]);
        return new SpectralIntegral(arguments, Thinned(omega), cancellation).Of(Thinned(rho));
    }

    private static double LargestShare(Arguments arguments, double[] values, double[] errors) =>
        errors.Zip(Sizes(arguments.Quantity, values), (error, size) => error == 0 ? 0 : Math.Abs(error) / size).Max();

    private static IEnumerable<string> Doubts(double[] missing, double change, double noise, double own)
    {
        string promise = $"The correlator may not be right to {Numbers.Brief(Accuracy)}";
        if (missing.Length > 0)
        {
            yield return $"{promise}: ρ is missing at {Numbers.Count(missing.Length, "point")} "
                + $"from ω = {Numbers.Brief(missing[0])} to {Numbers.Brief(missing[^1])}. "
                + "Gaps are bridged, and a missing tail is taken as γ/(πω³).";
        }

        if (noise > Accuracy)
        {
            yield return $"{promise}: the method's noise gives it a relative error of up to {Numbers.Brief(noise, 2)}, "
                + "which is in the error column.";
        }

        if (own > Accuracy)
        {
            yield return $"{promise}: the method puts its own error at {Numbers.Brief(own, 2)} in l1. "
                + "Its options may lower that.";
        }

        if (change > Math.Max(Accuracy, noise))
        {
            yield return $"{promise}: it changes by {Numbers.Brief(change, 2)} on a coarser and shorter grid of ρ.";
        }
    }

    // In a double well ⟨x²⟩ is about −6ω₀²/λ or more, and nearly all of it lies in the slow hopping between the wells.
    private static IEnumerable<string> Hopping(
        Oscillator oscillator, double[] omega, double[] rho, CancellationToken cancellation)
    {
        if (oscillator.Omega0Squared >= 0)
        {
            yield break;
        }

        double well = -6 * oscillator.Omega0Squared / oscillator.Lambda;
        var atOneTime = new Arguments(Quantity.Statistical, oscillator, [0]);
        double spread = new SpectralIntegral(atOneTime, omega, cancellation).Of(rho)[0];
        if (spread < LeastSpread * well)
        {
            yield return $"Its ρ gives ⟨x²⟩ = {Numbers.Brief(spread)}, "
                + $"where the wells lie at x² = {Numbers.Brief(well)}. "
                + "The slow hopping between them is not in this ρ, and so not in the correlator.";
        }
    }
}
