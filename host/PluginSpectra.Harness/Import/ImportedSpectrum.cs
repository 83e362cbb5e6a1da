using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;
using PluginSpectra.Harness.Jobs;
using PluginSpectra.Harness.Plugins;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Import;

/// <summary>Lets a spectrum from a file stand in a study as a method whose one job is already done.</summary>
internal sealed record ImportedSpectrum(GridSpec Grid, PluginSetting Method, Outcome Outcome)
{
    /// <summary>A correlator is transformed onto the grid that <paramref name="usualGrid"/> gives.</summary>
    public static ImportedSpectrum From(
        string name, string label, SpectrumFile file, double scale, Oscillator oscillator, Func<GridSpec> usualGrid)
    {
        InputException Overflow() => new($"the values of {name} overflow, at --scale {Numbers.Exact(scale)}.");
        double[] values = Array.ConvertAll(file.Rho, value => value * scale);
        double[]? error = file.Error is null ? null : Array.ConvertAll(file.Error, value => value * Math.Abs(scale));
        if (Array.Exists(values, double.IsInfinity) || Array.Exists(error ?? [], double.IsInfinity))
        {
            throw Overflow();
        }

        string[] doubts = [.. file.Doubts(oscillator)];
        GridSpec grid = file.Kind is null ? GridSpec.Of(file.Omega) : usualGrid();
        SpectrumData spectrum = file.Kind is { } kind
            ? Transformed(new(new Correlator(kind, file.Omega, values) { Errors = error }) { Warnings = doubts })
            : new(values, error, [], doubts, new Dictionary<string, double>(), []);

        var origin = new ImportedData(name, Fingerprint(spectrum), scale);
        return new(grid, origin.AsMethod(label), new(JobStatus.Ok, 0, Spectrum: spectrum));

        SpectrumData Transformed(Spectrum series)
        {
            try
            {
                return SpectrumInspection.Inspect(series, grid.Create(), oscillator);
            }
            catch (Exception e) when (e is InputException or DeclinedException)
            {
                throw new InputException($"{name}: {e.Message}");
            }
            catch (PluginFaultException)
            {
                throw Overflow();
            }
        }
    }

    /// <summary>The file's name, or its path where another file has that name too. No SPEC can be the same.</summary>
    public static string Label(string name, IEnumerable<string> all, PluginCatalog catalog)
    {
        bool hasNamesake = all.Count(other => Path.GetFileName(other) == Path.GetFileName(name)) > 1;
        string label = Prose.OneLine(hasNamesake ? name : Path.GetFileName(name));
        return catalog.Find(PluginKind.Method, label.Split(':')[0]) is null ? label : $"./{label}";
    }

    // Files with the same numbers share a job, unless one has warnings that the other has not.
    private static string Fingerprint(SpectrumData spectrum)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        hash.AppendData(MemoryMarshal.AsBytes<double>([.. spectrum.Rho, .. spectrum.Error ?? []]));
        hash.AppendData(Encoding.UTF8.GetBytes(string.Concat(spectrum.Warnings)));
        return Convert.ToHexStringLower(hash.GetHashAndReset());
    }
}
