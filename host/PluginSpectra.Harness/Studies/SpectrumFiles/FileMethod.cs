using System.Runtime.InteropServices;
using System.Security.Cryptography;
using PluginSpectra.Harness.Plugins;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Studies.SpectrumFiles;

/// <summary>Lets a spectrum from a file stand in a study as a method whose one job is already done.</summary>
internal static class FileMethod
{
    // No plugin can have this name.
    private const string Name = "(file)";
    private const string ScaleOption = "scale";

    public static (PluginSetting Method, Outcome Outcome) From(string path, SpectrumFile file, double scale)
    {
        double[] rho = Array.ConvertAll(file.Rho, value => value * scale);
        double[]? error = file.Error is null ? null : Array.ConvertAll(file.Error, value => value * Math.Abs(scale));
        if (Array.Exists(rho, double.IsInfinity))
        {
            throw new InputException($"--scale {Numbers.Exact(scale)} makes the values of {path} overflow.");
        }

        string fingerprint = Convert.ToHexStringLower(SHA256.HashData(MemoryMarshal.AsBytes<double>([.. rho, .. error ?? []])));
        var method = new PluginSetting(
            Prose.OneLine(Path.GetFileName(path)), new(Name, "", path, fingerprint), new Dictionary<string, PluginBuild>(), new Dictionary<string, OptionValue> { [ScaleOption] = new(scale) });
        string[] warnings = scale == 1 ? [] : [$"Its values were multiplied by {ScaleFactor.Text(scale)}, as --scale asked."];
        return (method, new(JobStatus.Ok, 0, Spectrum: new(rho, error, [], warnings, new Dictionary<string, double>(), [])));
    }

    /// <summary>Null for a real method.</summary>
    public static double? Scale(PluginSetting method) => method.Plugin.Name == Name ? method.Options.GetValueOrDefault(ScaleOption).Value as double? : null;
}
