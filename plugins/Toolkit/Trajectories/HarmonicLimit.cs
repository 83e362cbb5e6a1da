using PluginSpectra.Contracts;

namespace PluginSpectra.Toolkit.Trajectories;

/// <summary>The answer where the motion is linear, which needs no samples.</summary>
internal static class HarmonicLimit
{
    /// <summary>
    /// The particle stays in a minimum, and responds with the curvature there: ω₀², or −2ω₀² in a double well.
    /// </summary>
    public static Spectrum Of(SpectrumRequest request)
    {
        var oscillator = request.Oscillator;
        double curvature = Math.Max(oscillator.Omega0Squared, -2 * oscillator.Omega0Squared);
        return new Spectrum(request.Grid.Select(omega => BreitWigner.Rho(omega, curvature, oscillator.Gamma)))
        {
            Diagnostics = new Dictionary<string, double> { ["expected-l1"] = 0, ["samples"] = 0 },
        };
    }
}
