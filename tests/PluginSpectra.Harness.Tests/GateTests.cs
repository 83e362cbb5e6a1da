using PluginSpectra.Harness.Scoring;
using PluginSpectra.Harness.Scoring.Gate;
using PluginSpectra.Harness.Store;
using PluginSpectra.Harness.Studies;
using static PluginSpectra.Harness.Tests.Samples;

namespace PluginSpectra.Harness.Tests;

public class GateTests
{
    private static readonly SpectrumData Truth = Spectrum(Line(2));

    // A line that is too high by a share has just that l1.
    private static SpectrumData TooHigh(double share) => Spectrum([.. Truth.Rho.Select(rho => rho * (1 + share))]);

    [Fact]
    public void Without_noise_any_rise_is_worse_and_no_fall_is()
    {
        Assert.Empty(Worse(TooHigh(0.08), TooHigh(0.08)));
        Assert.Empty(Worse(TooHigh(0.08), TooHigh(0.01)));
        Breach breach = Assert.Single(Worse(TooHigh(0.08), TooHigh(0.0801)));
        Assert.Equal(0.08, breach.Reference, 1e-12);
        Assert.Equal(0.0801, breach.Now!.Value, 1e-12);
    }

    [Fact]
    public void A_solver_is_allowed_its_error_but_cannot_hide_behind_a_larger_one()
    {
        SpectrumData before = TooHigh(0.08).WithErrorEstimate(1e-3);
        Assert.Empty(Worse(before, TooHigh(0.081).WithErrorEstimate(1e-3)));
        Assert.Single(Worse(before, TooHigh(0.2).WithErrorEstimate(1)));
        Assert.Single(Worse(Noisy(before.Rho, 0.01, new(1)), Noisy(TooHigh(0.2).Rho, 0.3, new(2))));
    }

    [Fact]
    public void Declining_or_leaving_out_points_is_worse()
    {
        Assert.Equal("declined", Assert.Single(Worse(TooHigh(0.08), null)).Instead);
        SpectrumData gaps = Spectrum([.. Truth.Rho.Select((rho, i) => i > 70 ? double.NaN : rho)]);
        Assert.StartsWith("covers", Assert.Single(Worse(TooHigh(0.08), gaps)).Instead);
        Assert.NotNull(new Ceiling(Score.L1, 1).Check(default, Ranking.Of(Case(1, Truth, gaps), 0).Of(1)));
    }

    [Fact]
    public void A_baseline_without_a_score_is_an_error() =>
        Assert.Contains("nothing in common", Assert.Throws<InputException>(() => Worse(null, Truth)).Message);

    // Noise that is the same at every frequency is the worst for l1.
    [Theory]
    [InlineData(0)]
    [InlineData(4)]
    [InlineData(32)]
    public void Noise_alone_fails_less_than_one_run_in_a_hundred(int batches)
    {
        const int Rows = 10, Runs = 600;
        const double Sigma = 0.01;
        var random = new Random(1);
        double[] omega = [1, 2], flat = [1, 1];
        Reading Draw(double l1)
        {
            int count = Math.Max(batches, 1);
            double[] means = [.. new double[count].Select(_ => 1 + l1 + Sigma * Math.Sqrt(count) * random.Normal())];
            double[][] parts = batches == 0 ? [] : Array.ConvertAll(means, mean => new[] { mean, mean });
            SpectrumData noisy = Spectrum([means.Average(), means.Average()], [Sigma, Sigma], parts);
            return Reading.Of(omega, noisy, Spectrum(flat), Gamma)!;
        }

        bool Fails(double l1)
        {
            Reading before = Draw(0.2), after = Draw(l1);
            return after.L1 - before.L1 > before.Allowance(after, Rows);
        }

        int alarms = new int[Runs].Count(_ => new int[Rows].Any(_ => Fails(0.2)));
        Assert.InRange(alarms, 0, Runs / 100 - 1);
        Assert.True(Fails(0.8));
    }

    [Fact]
    public void A_finer_grid_is_scored_on_the_coarser_one_that_it_contains()
    {
        double[] fine = [.. FrequencyGrid.Uniform(0.0025, 6000)];
        Assert.Equal(Omega, SharedGrid.Of(fine, Omega).Pick(fine), (a, b) => Math.Abs(a - b) < 1e-12);
        Assert.Equal(new(null, true), SharedGrid.Of(Omega, fine));
        Assert.Equal(new(null, false), SharedGrid.Of([.. FrequencyGrid.Uniform(0.015, 1000)], Omega));
    }

    [Theory]
    [InlineData("mine", 2, "mine", 1, true)]
    [InlineData("Mine:N=2", 2, "mine", 2, true)]
    [InlineData("mine:n=2", 2, "mine", 1, false)]
    [InlineData("other", 1, "mine", 1, false)]
    public void A_method_is_found_by_its_SPEC_or_options(string spec, double n, string old, double oldN, bool found)
    {
        static Study With(string label, double value, string build)
        {
            var method = new PluginSetting(
                label,
                new(label.Split(':')[0].ToLowerInvariant(), "1", "", build),
                new Dictionary<string, PluginBuild>(),
                new Dictionary<string, OptionValue> { ["n"] = new(value), [build] = new(true) });
            return Case(1, Truth, Truth).Study with { Methods = [Method("exact"), method] };
        }

        var counterparts = new Counterparts(With(spec, n, "new"), With(old, oldN, "old"));
        Assert.Equal(found, counterparts.Of(new(0, 1, 0)) is not null);
    }

    private static Breach[] Worse(SpectrumData? before, SpectrumData? now)
    {
        CaseResults earlier = Case(1, Truth, before), later = Case(1, Truth, now);
        StoredJob? Find(Job job) => earlier.Stored(Array.IndexOf(earlier.Study.Methods, job.Method));
        var baseline = new Baseline("old", earlier.Study, Find, later.Study);
        return [.. baseline.Check([new Assessor([]).Assess(later)], _ => later)];
    }
}
