using PluginSpectra.Methods.Classical;
using PluginSpectra.Methods.Gsa;

namespace PluginSpectra.Physics.Tests.Trajectories;

/// <summary>The three stochastic solvers by name, and ways to compare a noisy spectrum with the truth.</summary>
internal static class Stochastic
{
    public static TheoryData<string> Solvers { get; } = ["classical", "static", "adiabatic"];

    public static IMethod Method(string solver) => solver == "classical" ? new ClassicalMethod() : new GsaMethod();

    public static OptionValues Options(string solver, double tolerance) =>
        solver == "classical" ? Method(solver).With(("tolerance", tolerance)) : Method(solver).With(
            ("tolerance", tolerance),
            ("approximation", solver));

    public static Spectrum Sample(
        string solver,
        Oscillator oscillator,
        FrequencyGrid grid,
        double tolerance = 0.01,
        long seed = 1,
        int cores = 1) =>
        Method(solver).Compute(
            new SpectrumRequest(oscillator, grid, Options(solver, tolerance)) { Seed = seed, Cores = cores });

    /// <summary>The distance from the truth in standard errors, at each frequency that has an answer.</summary>
    public static double[] Pulls(this Spectrum spectrum, IReadOnlyList<double> truth) =>
    [
        .. Enumerable.Range(0, truth.Count)
            .Except(spectrum.Missing)
            .Select(i => (spectrum.Values[i] - truth[i]) / spectrum.Errors![i]),
    ];

    public static double Rms(this IEnumerable<double> values) => Math.Sqrt(values.Average(value => value * value));

    /// <summary>
    /// Neighbouring frequencies are correlated, so the RMS pull of one spectrum scatters widely about 1.
    /// </summary>
    public static void AssertWithinErrors(this Spectrum spectrum, IReadOnlyList<double> truth)
    {
        double[] pulls = spectrum.Pulls(truth);
        Assert.InRange(pulls.Rms(), 0.5, 1.6);
        Assert.InRange(pulls.Max(Math.Abs), 0, 6);
    }
}
