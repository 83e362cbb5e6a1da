using PluginSpectra.Contracts;
using static System.FormattableString;

namespace PluginSpectra.Toolkit.Trajectories;

/// <summary>The highest frequency that can be sampled, where the noise fades with frequency.</summary>
internal static class ColouredBand
{
    /// <summary>The band ends at this many typical frequencies, since the step must resolve all of it.</summary>
    private const double Widest = 40;

    /// <summary>A round number of typical frequencies that the band must hold for the peak to be seen.</summary>
    private const double Narrowest = 1.5;

    /// <summary>
    /// The faintest power that counts, relative to the peak's. Rounding leaves a floor about 10⁴ times lower.
    /// </summary>
    private const double DynamicRange = 1e-25;

    /// <summary>The search for the band's end goes down in round steps of 1%.</summary>
    private const double SearchRatio = 0.99;

    /// <summary>
    /// Up to where the response to the noise stands clear of rounding, and no further than is needed.
    /// </summary>
    public static double For(Func<double, double> noisePower, ThermalWell well, SpectrumRequest request)
    {
        double gamma = request.Oscillator.Gamma, floor = DynamicRange * well.MeanSquare / well.Frequency;
        double band = Math.Clamp(request.Grid.Max, 2 * well.Frequency, Widest * well.Frequency);
        while (band > well.Frequency && noisePower(band) <= floor * band * band * (band * band + gamma * gamma))
        {
            band *= SearchRatio;
        }

        if (band >= Narrowest * well.Frequency)
        {
            return band;
        }

        throw new DeclinedException(
            Invariant($"at T = {request.Oscillator.Temperature:G3} the thermal signal near the peak at ")
            + Invariant($"ω = {well.Frequency:G3} sinks under rounding: raise the temperature."));
    }
}
