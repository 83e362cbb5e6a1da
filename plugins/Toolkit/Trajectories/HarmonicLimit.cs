using PluginSpectra.Contracts;

namespace PluginSpectra.Toolkit.Trajectories;

/// <summary>The answer where the motion is linear, which needs no samples.</summary>
internal static class HarmonicLimit
{
    /// <summary>The particle stays in a minimum, and responds with the curvature there.</summary>
    public static Spectrum Of(SpectrumRequest request, double curvature)
    {
        return new Spectrum(request.Grid.Select(omega => BreitWigner.Rho(omega, curvature, request.Oscillator.Gamma)))
        {
            Diagnostics = new Dictionary<string, double> { ["expected-l1"] = 0, ["samples"] = 0 },
        };
    }
}
