using CsCheck;
using PluginSpectra.Harness.Reporting.Tables;
using PluginSpectra.Harness.Scoring;
using PluginSpectra.Harness.Studies;
using static PluginSpectra.Harness.Tests.Samples;

namespace PluginSpectra.Harness.Tests;

public class UncertaintyTests
{
    private static ScoreCard TwoLines(GridSpec grid, double one, double other, double gamma)
    {
        double[] omega = [.. grid.Create()];
        return ScoreCard.Of(omega, Spectrum(Line(one, gamma, omega)), Spectrum(Line(other, gamma, omega)), gamma);
    }

    // The two densities cross once, at ω² = (m₁² + m₂²)/2, so Simpson's rule on either side meets no kink.
    private static double ConvergedL1(double one, double other, double gamma, double max)
    {
        double Weight(double massSquared, double from, double to)
        {
            const int Intervals = 20_000;
            double[] omega = [.. Enumerable.Range(0, Intervals + 1).Select(i => from + (to - from) * i / Intervals)];
            double[] rho = Line(massSquared, gamma, omega);
            double Factor(int i) => i is 0 or Intervals ? 1 : 2 + 2 * (i % 2);
            return omega.Select((frequency, i) => Factor(i) * frequency * rho[i]).Sum() * (to - from) / Intervals / 3;
        }

        double crossing = Math.Sqrt((one + other) / 2);
        double Gap(double from, double to) => Math.Abs(Weight(one, from, to) - Weight(other, from, to));
        return (Gap(0, crossing) + Gap(crossing, max)) / (Weight(other, 0, crossing) + Weight(other, crossing, max));
    }

    // Lines half a width apart cross where they are steepest, which is the worst case.
    [Fact]
    public void The_automatic_grid_gives_l1_to_a_thousandth() =>
        Gen.Select(Gen.Double[-1, 1], Gen.Double[-1.7, 0.7], Gen.Double[0.3, 1]).Sample(
            (scale, damping, apart) =>
            {
                double omega0 = Math.Pow(10, scale), gamma = omega0 * Math.Pow(10, damping);
                double one = omega0 * omega0, other = Math.Pow(omega0 + apart * Math.Min(gamma, omega0), 2);
                GridSpec grid = new GridChoice().ForScoring(new(0, 1, gamma, one), int.MaxValue);
                double l1 = TwoLines(grid, one, other, gamma)[Score.L1]!.Value.Value;
                Assert.Equal(ConvergedL1(one, other, gamma, grid.Max()), l1, 1e-3);
            },
            seed: "0000000000a4",
            iter: 40,
            threads: 1);

    [Theory]
    [InlineData(0.04)]
    [InlineData(0.02)]
    [InlineData(0.005)]
    public void The_uncertainty_of_l1_covers_what_the_grid_does(double step)
    {
        var grid = new GridSpec((int)(5 / step), step);
        var random = new Random(1);
        double Pull()
        {
            double one = 1 + random.NextDouble(), other = one + 0.3 * random.NextDouble();
            Estimate l1 = TwoLines(grid, one, other, Gamma)[Score.L1]!.Value;
            return Math.Abs(l1.Value - ConvergedL1(one, other, Gamma, grid.Max())) / l1.Error!.Value;
        }

        double[] pulls = [.. Enumerable.Range(0, 60).Select(_ => Pull())];
        Assert.InRange(pulls.Count(pull => pull > Estimate.Significance), 0, 3);
        Assert.InRange(pulls.Average(), 0.1, 1);
    }

    [Fact]
    public void A_solvers_stated_error_enters_the_distances_in_quadrature()
    {
        SpectrumData spectrum = Spectrum(Line(1.2, gamma: 1)).WithErrorEstimate(0.003);
        SpectrumData benchmark = Spectrum(Line(1, gamma: 1)).WithErrorEstimate(0.004);
        Assert.Equal(0.005, ScoreCard.Of(Omega, spectrum, benchmark, 1)[Score.L1]!.Value.Error!.Value, 2e-4);
        Assert.Null(ScoreCard.Of(Omega, benchmark, benchmark, 1)[Score.L1]!.Value.Error);
    }

    // With batches, the noise is mostly one factor common to all frequencies, which independent errors would miss.
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_noise_of_a_score_matches_its_scatter(bool correlated)
    {
        var random = new Random(1);
        double[] truth = Reference.Column(4, 1, "kramers");
        double[] Batch(double common) => Array.ConvertAll(truth, value => value * (common + 0.02 * random.Normal()));
        SpectrumData Batched()
        {
            double[][] batches = [.. Enumerable.Range(0, 16).Select(_ => Batch(1 + 0.04 * random.Normal()))];
            double[] mean = [.. truth.Select((_, i) => batches.Average(batch => batch[i]))];
            return Spectrum(mean, Array.ConvertAll(truth, value => 0.011 * value), batches);
        }

        SpectrumData benchmark = Column(1, "exact");
        var runs = Enumerable.Range(0, 150).Select(_ => correlated ? Batched() : Noisy(truth, 0.01, random)).ToList();
        var scores = runs.ConvertAll(run => new Comparison(Omega, run.Rho, benchmark.Rho, Gamma).Scores());
        var noise = runs.ConvertAll(run => new Noise(Omega, run, benchmark, Gamma));
        Assert.All([Score.L1, Score.Centre, Score.Width, Score.SumRule], score =>
        {
            double mean = scores.Average(run => run[score]);
            double scatter = Math.Sqrt(scores.Average(run => Math.Pow(run[score] - mean, 2)));
            Assert.InRange(noise.Average(run => run.StandardError(score)!.Value) / scatter, 0.75, 1.33);
        });
    }

    [Theory]
    [InlineData(0.54031, 0.008, "0.540(8)")]
    [InlineData(0.54031, 0.0012, "0.5403(12)")]
    [InlineData(0.54031, 1e-9, "0.5403")]
    [InlineData(0.999996, 0, "1.000")]
    [InlineData(1.40912, 0.0012, "1.409(1)")]
    [InlineData(0.0003, 0.0005, "0.0003(5)")]
    [InlineData(1.234e-7, 4e-9, "1.23(4)e-7")]
    [InlineData(123456, 3000, "1.23(3)e5")]
    [InlineData(0, 0, "0")]
    public void No_digit_is_printed_beyond_the_uncertainty(double value, double error, string text) =>
        Assert.Equal(text, ScoreCells.Text(new(value, error)));
}
