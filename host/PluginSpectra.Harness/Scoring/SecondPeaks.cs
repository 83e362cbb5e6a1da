using PluginSpectra.Harness.Jobs;
using PluginSpectra.Harness.Model;

namespace PluginSpectra.Harness.Scoring;

internal enum PeakShape
{
    Absent,
    Peak,

    /// <summary>There is excess weight, but ωρ nowhere rises by 5% beyond its noise.</summary>
    Shoulder,

    /// <summary>The spectrum ends inside the window, which pulls the median down.</summary>
    CutOff,
}

/// <summary>The three-step transitions: the weight on (2ω_c, 4.5ω_c) above the main peak's own tail.</summary>
internal static class SecondPeak
{
    /// <summary>A median is no exact line position, so even a harmonic spectrum strays from d_BW by a little.</summary>
    private const double LeastExcess = 0.02;

    /// <summary>The positive part of d − d_BW inside the window, with d_BW the Breit–Wigner density at ω_c and γ.</summary>
    public static Density? Excess(Density spectrum, double gamma)
    {
        if (spectrum.Centre is not { } centre)
        {
            return null;
        }

        int[] window = Window(spectrum.Omega, centre);
        return Density.Of(
            Array.ConvertAll(window, i => spectrum.Omega[i]),
            Array.ConvertAll(window, i => Math.Max(0, spectrum.Rho[i] - BreitWigner.Rho(spectrum.Omega[i], centre * centre, gamma))));
    }

    public static PeakShape Shape(double[] omega, SpectrumData data, double gamma)
    {
        var spectrum = Density.Of(omega, data.Rho);
        if (Excess(spectrum, gamma) is not { Count: > 2 } excess)
        {
            return PeakShape.Absent;
        }

        double centre = spectrum.Centre!.Value;
        int[] window = Window(spectrum.Omega, centre);
        double[] error = data.Error is null ? new double[spectrum.Count] : Density.Of(omega, data.Error, data.Rho).Rho;

        // Noise alone leaves 0.4 of a standard error in the positive part. A whole one is clear of that.
        double floor = excess.Integral(i => excess.Omega[i] * (error[window[i]] + LeastExcess * BreitWigner.Rho(excess.Omega[i], centre * centre, gamma)));
        return excess.Weight <= floor ? PeakShape.Absent
            : spectrum.Omega[^1] < 0.98 * TypicalScales.SecondPeakTo * centre ? PeakShape.CutOff
            : Rises(window, spectrum, error) ? PeakShape.Peak
            : PeakShape.Shoulder;
    }

    private static bool Rises(int[] window, Density spectrum, double[] error)
    {
        double lowest = double.PositiveInfinity;
        foreach (int i in window)
        {
            lowest = Math.Min(lowest, spectrum[i] + 2 * spectrum.Omega[i] * error[i]);
            if (spectrum[i] - 2 * spectrum.Omega[i] * error[i] > lowest + 0.05 * Math.Abs(lowest))
            {
                return true;
            }
        }

        return false;
    }

    private static int[] Window(double[] omega, double centre)
    {
        int Position(double frequency) => Array.BinarySearch(omega, frequency) is var found && found < 0 ? ~found : found;
        int first = Position(Math.BitIncrement(TypicalScales.SecondPeakFrom * centre));
        return [.. Enumerable.Range(first, Position(TypicalScales.SecondPeakTo * centre) - first)];
    }
}
