using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Reporting;

internal static class FileNames
{
    /// <summary>Different for any two cases.</summary>
    public static string Of(Oscillator oscillator) =>
        $"lambda{Numbers.Exact(oscillator.Lambda)}_T{Numbers.Exact(oscillator.Temperature)}_gamma{Numbers.Exact(oscillator.Gamma)}_w{Numbers.Exact(oscillator.Omega0Squared)}";
}
