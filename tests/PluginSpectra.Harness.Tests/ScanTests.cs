using PluginSpectra.Harness.Scoring;
using PluginSpectra.Harness.Scoring.Scans;
using PluginSpectra.Harness.Store;
using PluginSpectra.Harness.Studies;

namespace PluginSpectra.Harness.Tests;

public class ScanTests
{
    private static readonly double[] Truth = Samples.Line(2, gamma: 0.5);

    // Its l1 from the truth is exactly the error.
    private static SpectrumData Off(double error) => Samples.Spectrum([.. Truth.Select(rho => rho * (1 + error))]);

    private static (Scan Scan, CaseResults Results) Run(
        string[] options, double[][] points, Func<double[], SpectrumData?> spectrum)
    {
        PluginSetting Setting(double[] values) => Samples.Method("mine") with
        {
            Options = options.Zip(values).ToDictionary(pair => pair.First, pair => new OptionValue(pair.Second)),
        };

        PluginSetting[] methods = [Samples.Method("truth"), .. points.Select(Setting)];
        SpectrumData?[] spectra = [Off(0), .. points.Select(spectrum)];
        var only = new StudyCase(Reference.Oscillator(4, 1), new(750, 0.02), [.. Enumerable.Range(1, points.Length)]);
        var study = new Study("", 1, [only], methods, [0], []);
        StoredJob? Find(Job job) => spectra[Array.IndexOf(methods, job.Method)] is { } found
            ? new(1, "", true, 1, "", new(JobStatus.Ok, 1, Spectrum: found))
            : null;

        return (Scan.In(study, only).Single(), new(study, 0, Find));
    }

    private static Convergence? Converge(string option, double[] values, Func<double, SpectrumData> spectrum)
    {
        var (scan, results) = Run([option], [.. values.Select(value => new[] { value })], at => spectrum(at[0]));
        return Convergence.Of(scan, results);
    }

    [Theory]
    [InlineData("time-step", 2, 0.01)]
    [InlineData("coarseness", 1, 0.01)]
    [InlineData("states", -1.5, 0.1)]
    [InlineData("fineness", -1, 0.1)]
    public void The_order_is_found_from_uneven_values(string option, double power, double finest)
    {
        double Error(double value) => 1e-3 * Math.Pow(value / finest, power);
        Convergence found = Converge(option, [0.1, 0.01, 0.03, 0.04], value => Off(Error(value)))!;
        Assert.Equal(finest, found.Finest);
        Assert.Equal(2, found.Orders.Length);
        Assert.All(found.Orders, order => Assert.Equal(Math.Abs(power), order, 0.03));
        Assert.All(found.Refinements, one => Assert.Equal((Error(one.Value) - 1e-3) / 1.001, one.Distance, 1e-9));
    }

    [Fact]
    public void Noise_alone_lies_on_its_floor_and_has_no_order()
    {
        var random = new Random(1);
        Convergence found = Converge("dt", [1, 2, 4, 8], value => Samples.Noisy(Truth, 0.01 * value, random))!;
        Assert.Empty(found.Orders);
        Assert.All(found.Refinements, one => Assert.InRange(one.Distance / one.NoiseFloor, 0.7, 1.3));
    }

    [Fact]
    public void An_option_that_does_not_settle_has_no_convergence() =>
        Assert.Null(Converge("shift", [1, 2, 4, 8, 16], value => Off(0.01 * Math.Pow(Math.Log(value / 4), 2))));

    [Theory]
    [InlineData(2, 20, new int[0])]
    [InlineData(2, 30, new[] { 1 })]
    [InlineData(1, 10, new[] { 0, 1 })]
    public void Two_options_have_one_optimum_and_its_edges(double a, double b, int[] edges)
    {
        double[][] points = [.. from x in new[] { 3.0, 1, 2 } from y in new[] { 10.0, 20, 30 } select new[] { x, y }];
        SpectrumData Bowl(double[] at) => Off(0.1 + 0.1 * Math.Abs(at[0] - a) + 0.01 * Math.Abs(at[1] - b));
        var (scan, results) = Run(["a", "b"], points, at => at is [3, 10] ? null : Bowl(at));
        Optimum optimum = Optimum.Of(Optimum.Scores(scan, Ranking.Of(results, 0), Score.L1))!;
        Assert.Equal([a, b], optimum.Tied.Single().Values);
        Assert.Equal(0.1, optimum.Least.Value, 1e-9);
        Assert.Equal(edges, optimum.Edges);
    }

    [Fact]
    public void Sensitivities_add_in_quadrature()
    {
        double[][] points = [.. from x in new[] { 1.0, 2, 4 } from y in new[] { -1.0, 0, 1 } select new[] { x, y }];
        var (scan, results) = Run(["a", "b"], points, at => Off(3e-4 * Math.Log(at[0]) + 4e-4 * at[1]));
        Measured[] found = Sensitivity.Of(scan, results);
        Assert.Equal(9, found.Length);
        Assert.All(found, one => Assert.Equal(5e-4, one.Distance.Value, 1e-6));
    }
}
