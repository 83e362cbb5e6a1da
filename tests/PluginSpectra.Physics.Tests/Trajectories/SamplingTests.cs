using MathNet.Numerics.Statistics;
using PluginSpectra.Methods.Classical;
using PluginSpectra.Toolkit.Trajectories;
using static PluginSpectra.Physics.Tests.Trajectories.Stochastic;

namespace PluginSpectra.Physics.Tests.Trajectories;

/// <summary>Error bars, seeds, budgets and declines.</summary>
public class SamplingTests
{
    private static readonly FrequencyGrid Grid = Reference.Grid;
    private static readonly Oscillator Damped = new(4, 1, 0.5, 1);

    [Fact]
    public void Classical_error_bars_cover_the_truth_as_often_as_they_claim()
    {
        double[] truth = Reference.Column(4, 1, "kramers");
        Spectrum Run(int seed) => Sample("classical", Reference.Oscillator(4, 1), Grid, 0.02, seed);
        Spectrum[] spectra = [.. Enumerable.Range(1, 30).Select(Run)];

        AssertCoverage(spectra.SelectMany(spectrum => spectrum.Pulls(truth)));
        AssertCoverage(spectra.SelectMany(spectrum => spectrum.Pulls(truth)[50..100]), 0.07);
        Assert.All(spectra, spectrum => Assert.InRange(spectrum.Diagnostics["expected-l1"], 0.01, 0.02));
        double OverExpected(Spectrum run) => Reference.L1(Grid, run.Values, truth) / run.Diagnostics["expected-l1"];
        Assert.Equal(1, spectra.Average(OverExpected), 0.2);
    }

    [Theory]
    [InlineData("static")]
    [InlineData("adiabatic")]
    public void GSA_error_bars_match_the_scatter_between_seeds(string solver)
    {
        Spectrum Run(int seed) => Sample(solver, Reference.Oscillator(4, 1), Grid, 0.03, seed);
        Spectrum[] spectra = [.. Enumerable.Range(1, 20).Select(Run)];
        AssertCoverage(spectra.Chunk(2).SelectMany(pair => Enumerable.Range(0, Grid.Count).Select(
            i => (pair[0].Values[i] - pair[1].Values[i]) / double.Hypot(pair[0].Errors![i], pair[1].Errors![i]))));
    }

    [Fact]
    public void Batches_give_the_values_and_their_errors()
    {
        var spectrum = Sample("static", Damped, Grid, 0.03);
        Assert.Equal(32, spectrum.Batches.Count);
        for (int i = 0; i < Grid.Count; i++)
        {
            var (mean, deviation) = spectrum.Batches.Select(batch => batch[i]).MeanStandardDeviation();
            Assert.Equal(1, mean / spectrum.Values[i], 1e-12);
            Assert.Equal(1, deviation / Math.Sqrt(32) / spectrum.Errors![i], 1e-10);
        }
    }

    [Fact]
    public void A_huge_grid_has_fewer_batches_with_the_same_mean()
    {
        var spectrum = Sample("classical", Damped, FrequencyGrid.Uniform(2e-5, 250_000), 0.05);
        Assert.Equal(8, spectrum.Batches.Count);
        Assert.Equal(spectrum.Values[70_000], spectrum.Batches.Average(batch => batch[70_000]), 1e-12);
    }

    [Fact]
    public void At_a_single_frequency_the_tolerance_is_the_relative_error()
    {
        var spectrum = Sample("classical", Reference.Oscillator(4, 1), new FrequencyGrid([Grid[69]]));
        Assert.Equal(1, spectrum.Values[0] / Reference.Column(4, 1, "kramers")[69], 0.02);
        Assert.InRange(spectrum.Errors![0] / spectrum.Values[0], 0.002, 0.01);
    }

    [Theory]
    [MemberData(nameof(Solvers), MemberType = typeof(Stochastic))]
    public void Numbers_depend_on_the_seed_and_not_on_the_cores(string solver)
    {
        var single = Sample(solver, Damped, Grid, 0.005);
        var parallel = Sample(solver, Damped, Grid, 0.005, cores: 3);

        Assert.Equal(single.Values, parallel.Values);
        Assert.Equal(single.Errors, parallel.Errors);
        Assert.NotEqual(single.Values, Sample(solver, Damped, Grid, 0.005, seed: 2).Values);
    }

    [Fact]
    public void Solvers_do_not_share_their_noise()
    {
        // At λ = 0 both approximations solve the same equation, and differ in nothing but their noise.
        var harmonic = new Oscillator(0, 1, 0.5, 1);
        Assert.InRange(
            Sample("static", harmonic, Grid, 0.03).Pulls(Sample("adiabatic", harmonic, Grid, 0.03).Values).Rms(),
            1,
            2);
    }

    [Theory]
    [InlineData("classical", 1, 0.06, 1, 1e-5, "beyond the budget")]
    [InlineData("classical", 1, 1e-9, 1, 0.01, "too slow")]
    [InlineData("classical", 1e308, 1, 1, 0.01, "double precision")]
    [InlineData("static", 0, 0.06, 1, 0.01, "T = 0")]
    [InlineData("static", 0.01, 0.06, 1, 0.01, "rounding")]
    [InlineData("static", 1e-300, 0.06, 1, 0.01, "rounding")]
    [InlineData("adiabatic", 1, 0.06, -2, 0.01, "approximation=static")]
    [InlineData("adiabatic", 1, 1000, 1, 0.01, "time scales")]
    public void What_is_out_of_reach_is_declined_with_the_reason(
        string solver, double temperature, double gamma, double omega0Squared, double tolerance, string reason)
    {
        var oscillator = new Oscillator(4, temperature, gamma, omega0Squared);
        Assert.Contains(reason, Solve.Decline(() => Sample(solver, oscillator, Grid, tolerance, cores: 2)));
    }

    [Fact]
    public void A_line_too_narrow_to_resolve_is_declined() =>
        Assert.Contains("too narrow", Solve.Decline(() => Sample("classical", new Oscillator(1e-6, 1, 1e-3, 1), Grid)));

    [Fact]
    public void A_grid_wholly_under_rounding_is_declined() =>
        Assert.Contains("too faint", Solve.Decline(() => Sample("static", Damped, new FrequencyGrid([1000]))));

    [Fact]
    public void Values_that_rest_on_rare_events_get_a_warning() =>
        Assert.Contains(
            "rare events",
            Assert.Single(Sample("classical", new(4, 0.3, 0.002, 1), FrequencyGrid.Uniform(0.005, 800)).Warnings));

    [Fact]
    public void A_budget_that_runs_out_late_gives_a_warning()
    {
        var request = new SpectrumRequest(Damped, Grid, Options("classical", 0.002));
        var problem = WhiteBath.Problem("classical", new QuarticPotential(1, Damped.Lambda), request);
        var spectrum = new SpectrumSampler(problem, request) { Budget = 3e6 }.Sample();

        Assert.Contains("beyond the budget", Assert.Single(spectrum.Warnings));
        Assert.InRange(spectrum.Diagnostics["expected-l1"], 0.002, 0.1);
        Assert.InRange(spectrum.Diagnostics["samples"], 0, 3e6);
    }

    [Fact]
    public void Memory_does_not_grow_with_the_samples()
    {
        static (double Bytes, double Samples) Measure(double tolerance)
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            double samples = Sample("classical", Damped, Grid, tolerance).Diagnostics["samples"];
            return (GC.GetAllocatedBytesForCurrentThread() - before, samples);
        }

        var (few, many) = (Measure(0.01), Measure(0.002));
        Assert.True(many.Samples > 20 * few.Samples);
        Assert.InRange(many.Bytes, 0, 3 * few.Bytes);
    }

    [Fact]
    public void Progress_rises_to_one_and_cancellation_stops_the_job()
    {
        List<double> fractions = [];
        var options = Options("classical", 0.01);
        new ClassicalMethod().Compute(
            new SpectrumRequest(Damped, Grid, options) { Progress = new Listener(fractions.Add) });
        Assert.Equal(fractions.Order(), fractions);
        Assert.Equal(1, fractions[^1]);

        using var source = new CancellationTokenSource();
        var request = new SpectrumRequest(Damped, Grid, options)
        {
            Cores = 2,
            Cancellation = source.Token,
            Progress = new Listener(_ => source.Cancel()),
        };
        Assert.Throws<OperationCanceledException>(() => new ClassicalMethod().Compute(request));
    }

    /// <summary>
    /// Student's t with 31 degrees of freedom lies within ±1 in 67.5% of cases, and within ±2 in 94.6%.
    /// </summary>
    private static void AssertCoverage(IEnumerable<double> pulls, double slack = 0.03)
    {
        double[] sizes = [.. pulls.Select(Math.Abs)];
        Assert.Equal(0.675, sizes.Average(size => size < 1 ? 1.0 : 0), slack);
        Assert.Equal(0.946, sizes.Average(size => size < 2 ? 1.0 : 0), slack / 2);
    }

    private sealed class Listener(Action<double> report) : IProgress<double>
    {
        public void Report(double value) => report(value);
    }
}
