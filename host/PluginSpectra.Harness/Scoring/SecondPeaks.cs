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
internal static class SecondPeaks
{
    /// <summary>A median is no exact line position, so even a harmonic spectrum strays from d_BW by a little.</summary>
    private const double LeastExcess = 0.02;

    // Round margins: a rise that shows in a plot, and a window that is as good as whole.
    private const double LeastRise = 0.05;
    private const double WholeWindow = 0.98;

    public static string InWords(this PeakShape shape) =>
        shape == PeakShape.CutOff ? "cut off" : shape.ToString().ToLowerInvariant();

    /// <summary>The positive part of d − d_BW in the window, with d_BW the Breit–Wigner density at ω_c and γ.</summary>
    public static Density? Excess(Density spectrum, double gamma)
    {
        if (spectrum.Centre is not { } centre)
        {
            return null;
        }

        Range window = Window(spectrum, centre);
        double[] omega = spectrum.Omega[window], excess = spectrum.Rho[window];
        for (int i = 0; i < omega.Length; i++)
        {
            excess[i] = Math.Max(0, excess[i] - BreitWigner.Rho(omega[i], centre * centre, gamma));
        }

        return Density.Of(omega, excess);
    }

    public static PeakShape Shape(double[] omega, SpectrumData data, double gamma)
    {
        var spectrum = Density.Of(omega, data.Rho);
        if (Excess(spectrum, gamma) is not { Count: > 2 } excess)
        {
            return PeakShape.Absent;
        }

        double centre = spectrum.Centre!.Value;
        Range window = Window(spectrum, centre);
        double[] error = data.Error is null ? new double[spectrum.Count] : Density.Of(omega, data.Error, data.Rho).Rho;

        // Noise alone leaves 0.4 of a standard error in the positive part. A whole one is clear of that.
        double Floor(int i) =>
            error[window.Start.Value + i] + LeastExcess * BreitWigner.Rho(excess.Omega[i], centre * centre, gamma);
        if (excess.Weight <= excess.Integral(i => excess.Omega[i] * Floor(i)))
        {
            return PeakShape.Absent;
        }

        if (spectrum.Omega[^1] < WholeWindow * TypicalScales.SecondPeakTo * centre)
        {
            return PeakShape.CutOff;
        }

        return Rises(window, spectrum, error) ? PeakShape.Peak : PeakShape.Shoulder;
    }

    private static bool Rises(Range window, Density spectrum, double[] error)
    {
        double lowest = double.PositiveInfinity;
        for (int i = window.Start.Value; i < window.End.Value; i++)
        {
            double noise = Estimate.Significance * spectrum.Omega[i] * error[i];
            lowest = Math.Min(lowest, spectrum[i] + noise);
            if (spectrum[i] - noise > lowest + LeastRise * Math.Abs(lowest))
            {
                return true;
            }
        }

        return false;
    }

    private static Range Window(Density spectrum, double centre) =>
        spectrum.Between(TypicalScales.SecondPeakFrom * centre, TypicalScales.SecondPeakTo * centre);
}
