using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;
using PluginSpectra.Harness.Jobs;
using PluginSpectra.Harness.Plugins;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Import;

/// <summary>Lets a spectrum from a file stand in a study as a method whose one job is already done.</summary>
internal sealed record ImportedSpectrum(double[] Omega, PluginSetting Method, Outcome Outcome)
{
    public static ImportedSpectrum From(
        string name, string label, SpectrumFile file, double scale, Oscillator oscillator)
    {
        double[] rho = Array.ConvertAll(file.Rho, value => value * scale);
        double[]? error = file.Error is null ? null : Array.ConvertAll(file.Error, value => value * Math.Abs(scale));
        if (Array.Exists(rho, double.IsInfinity) || Array.Exists(error ?? [], double.IsInfinity))
        {
            throw new InputException($"the values of {name} overflow, at --scale {Numbers.Exact(scale)}.");
        }

        // Files with the same numbers share a job, unless one has warnings that the other has not.
        string[] warnings = [.. file.Doubts(oscillator)];
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        hash.AppendData(MemoryMarshal.AsBytes<double>([.. rho, .. error ?? []]));
        hash.AppendData(Encoding.UTF8.GetBytes(string.Concat(warnings)));

        var origin = new ImportedData(name, Convert.ToHexStringLower(hash.GetHashAndReset()), scale);
        var spectrum = new SpectrumData(rho, error, [], warnings, new Dictionary<string, double>(), []);
        return new(file.Omega, origin.AsMethod(label), new(JobStatus.Ok, 0, Spectrum: spectrum));
    }

    /// <summary>The file's name, or its path where another file has that name too. No SPEC can be the same.</summary>
    public static string Label(string name, IEnumerable<string> all, PluginCatalog catalog)
    {
        bool hasNamesake = all.Count(other => Path.GetFileName(other) == Path.GetFileName(name)) > 1;
        string label = Prose.OneLine(hasNamesake ? name : Path.GetFileName(name));
        return catalog.Find(PluginKind.Method, label.Split(':')[0]) is null ? label : $"./{label}";
    }
}
