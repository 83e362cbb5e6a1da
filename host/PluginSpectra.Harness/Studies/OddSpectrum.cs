using PluginSpectra.Harness.Jobs;
using PluginSpectra.Harness.Model;

namespace PluginSpectra.Harness.Studies;

/// <summary>A spectrum at frequencies of any order and sign, by ρ(−ω) = −ρ(ω).</summary>
internal static class OddSpectrum
{
    /// <summary>The grid that a method must be run on, so that <see cref="At"/> finds every listed frequency.</summary>
    public static GridChoice Folded(GridChoice choice) =>
        choice with { Listed = choice.Listed?.Select(Math.Abs).ToArray() };

    /// <summary>ρ/ω is even instead, and missing at ω = 0, where it is a limit.</summary>
    public static SpectrumData At(double[] listed, GridSpec folded, SpectrumData spectrum, Quantity quantity)
    {
        bool isOdd = quantity == Quantity.Rho;
        double atZero = isOdd ? 0 : double.NaN;
        double Sign(double omega) => isOdd && omega < 0 ? -1 : 1;
        double Value(double[] values, double omega) =>
            omega == 0 ? atZero : values[Array.BinarySearch(folded.Frequencies!, Math.Abs(omega))];

        return spectrum with
        {
            Rho = Array.ConvertAll(listed, omega => Sign(omega) * Value(spectrum.Rho, omega)),
            Error = spectrum.Error is { } error ? Array.ConvertAll(listed, omega => Value(error, omega)) : null,
            Batches = [],
        };
    }
}
