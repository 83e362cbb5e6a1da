using PluginSpectra.Harness.Model;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Reporting;

internal static class FileNames
{
    /// <summary>Different for any two cases.</summary>
    public static string Of(Oscillator oscillator) => string.Join(
        '_', Parameter.All.Select(parameter => parameter.FileTag + Numbers.Exact(parameter.Of(oscillator))));
}
