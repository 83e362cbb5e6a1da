using System.Numerics;
using PluginSpectra.Harness.Scoring;
using PluginSpectra.Harness.Store;
using PluginSpectra.Harness.Studies;

namespace PluginSpectra.Harness.Tests;

/// <summary>Spectra and settings to score, without any plugin.</summary>
internal static class Samples
{
    public const double Gamma = 0.06;

    public static double[] Omega { get; } = [.. Reference.Grid];

    public static SpectrumData Spectrum(double[] rho, double[]? error = null, double[][]? batches = null) =>
        new(rho, error, batches ?? [], [], new Dictionary<string, double>(), []);

    public static SpectrumData WithErrorEstimate(this SpectrumData spectrum, double l1) =>
        spectrum with { Diagnostics = new Dictionary<string, double> { ["error-estimate"] = l1 } };

    public static SpectrumData Column(double temperature, string name) =>
        Spectrum(Reference.Column(4, temperature, name));

    public static double[] Line(double massSquared, double gamma = Gamma, double[]? grid = null) => Array.ConvertAll(
        grid ?? Omega, omega => (-1 / new Complex(omega * omega - massSquared, gamma * omega)).Imaginary / Math.PI);

    public static double Normal(this Random random) =>
        Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Sin(Math.Tau * random.NextDouble());

    public static SpectrumData Noisy(double[] rho, double relative, Random random) => Spectrum(
        Array.ConvertAll(rho, value => value * (1 + relative * random.Normal())),
        Array.ConvertAll(rho, value => value * relative));

    public static PluginSetting Method(string name) => new(
        name, new(name, "1", name, "0"), new Dictionary<string, PluginBuild>(), new Dictionary<string, OptionValue>());

    /// <summary>The first spectra are the benchmarks. The methods are called m0, m1, …</summary>
    public static CaseResults Case(int benchmarks, params SpectrumData?[] spectra)
    {
        int[] all = [.. Enumerable.Range(0, spectra.Length)];
        var only = new StudyCase(Reference.Oscillator(4, 1), new(750, 0.02), all);
        var study = new Study("", 1, [only], [.. all.Select(i => Method($"m{i}"))], all[..benchmarks], []);
        Outcome Outcome(Job job) => spectra[int.Parse(job.Method.Label[1..])] is { } spectrum
            ? new(JobStatus.Ok, 1, Spectrum: spectrum)
            : new(JobStatus.Declined, 1, "too cold.");

        return new(study, 0, job => new StoredJob(1, "", true, 1, "", Outcome(job)));
    }
}

/// <summary>A folder that lasts as long as a test.</summary>
internal sealed class Scratch : IDisposable
{
    /// <summary>The ways in which users' files are saved.</summary>
    public static System.Text.Encoding[] Encodings { get; } =
    [
        .. new[] { "utf-8", "utf-16", "utf-16BE", "utf-32", "latin1" }.Select(System.Text.Encoding.GetEncoding),
        new System.Text.UnicodeEncoding(bigEndian: false, byteOrderMark: false),
    ];

    public string Root { get; } = Directory.CreateTempSubdirectory("pluginspectra-").FullName;

    public string Write(string name, string text, System.Text.Encoding? encoding = null)
    {
        string path = Path.Combine(Root, name);
        File.WriteAllText(path, text, encoding ?? new System.Text.UTF8Encoding(false));
        return path;
    }

    public void Dispose() => Directory.Delete(Root, recursive: true);
}
