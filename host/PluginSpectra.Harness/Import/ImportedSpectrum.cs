using System.Runtime.InteropServices;
using System.Security.Cryptography;
using PluginSpectra.Harness.Jobs;
using PluginSpectra.Harness.Model;
using PluginSpectra.Harness.Plugins;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Import;

/// <summary>Lets a spectrum from a file stand in a study as a method whose one job is already done.</summary>
internal static class ImportedSpectrum
{
    public static (PluginSetting Method, Outcome Outcome) From(
        string path, SpectrumFile file, double scale, PluginCatalog catalog)
    {
        double[] rho = Array.ConvertAll(file.Rho, value => value * scale);
        double[]? error = file.Error is null ? null : Array.ConvertAll(file.Error, value => value * Math.Abs(scale));
        if (Array.Exists(rho, double.IsInfinity))
        {
            throw new InputException($"--scale {Numbers.Exact(scale)} makes the values of {path} overflow.");
        }

        byte[] hash = SHA256.HashData(MemoryMarshal.AsBytes<double>([.. rho, .. error ?? []]));
        var origin = new ImportedData(path, Convert.ToHexStringLower(hash), scale);
        string[] warnings =
            scale == 1 ? [] : [$"Its values were multiplied by {ScaleFactor.Text(scale)}, as --scale asked."];
        var spectrum = new SpectrumData(rho, error, [], warnings, new Dictionary<string, double>(), []);
        return (origin.AsMethod(Label(path, catalog)), new(JobStatus.Ok, 0, Spectrum: spectrum));
    }

    // A file whose name reads as a method's SPEC gets a label that no SPEC can have.
    private static string Label(string path, PluginCatalog catalog)
    {
        string name = Prose.OneLine(Path.GetFileName(path));
        return catalog.Find(PluginKind.Method, name.Split(':')[0]) is null ? name : $"./{name}";
    }
}
