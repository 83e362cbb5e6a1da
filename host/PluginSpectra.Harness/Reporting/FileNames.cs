using PluginSpectra.Harness.Model;
using PluginSpectra.Harness.Studies;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Reporting;

internal static class FileNames
{
    /// <summary>Different for any two oscillators.</summary>
    public static string Of(Oscillator oscillator) => string.Join(
        '_', Parameter.All.Select(parameter => parameter.FileTag + Numbers.Exact(parameter.Of(oscillator))));

    /// <summary>The same, where one oscillator may stand on several grids.</summary>
    public static string Of(Study study, int studyCase) =>
        Of(study.Cases[studyCase].Oscillator) + (study.HasUnlikeGrids() ? $"_grid{studyCase + 1}" : "");
}
