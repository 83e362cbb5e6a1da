using PluginSpectra.Harness.Scoring;
using PluginSpectra.Harness.Scoring.Findings;
using static PluginSpectra.Harness.Tests.Samples;

namespace PluginSpectra.Harness.Tests;

public class AssessmentTests
{
    private static IReadOnlyList<Finding> Findings(IAnalyser analyser, CaseResults results) =>
        new Assessor([analyser]).Assess(results).Findings;

    private static int?[] Ranks(params SpectrumData?[] spectra) =>
        [.. Ranking.Of(Case(1, spectra), 0).Standings.OrderBy(one => one.Method).Select(standing => standing.Rank)];

    // A line so broad that the grid plays no part, at the distance l1 from the first, with an error that it states.
    private static SpectrumData Stating(double l1, double error) =>
        Spectrum(Array.ConvertAll(Line(1, gamma: 1), rho => (1 + l1) * rho)).WithErrorEstimate(error);

    [Fact]
    public void Methods_rank_by_l1_and_the_benchmark_does_not() => Assert.Equal(
        [null, 2, 1, 3, null],
        Ranks(Column(0.5, "exact"), Column(0.5, "kramers"), Column(0.5, "frg_drude_1"), Column(0.5, "two_loop"), null));

    // On this grid hb-cs leads by 0.005, and on a converged one it trails by 0.002.
    [Fact]
    public void A_gap_that_the_grid_may_have_made_is_a_tie_and_a_finding()
    {
        SpectrumData[] spectra = [Column(0.5, "exact"), Column(0.5, "frg_hb_cs_0.25"), Column(0.5, "frg_cs_damping")];
        Assert.Equal([null, 1, 1], Ranks(spectra));
        Assert.Contains("blurs l1", Assert.Single(Findings(new InadequateGrid(), Case(1, spectra))).Text);
    }

    [Theory]
    [InlineData(0, 2)]
    [InlineData(0.01, 1)]
    public void A_gap_within_the_benchmarks_own_error_is_a_tie(double error, int second) =>
        Assert.Equal([null, 1, second], Ranks(Stating(0, error), Stating(0.1, 0), Stating(0.11, 0)));

    // The third is tied with the second, but not with the first.
    [Fact]
    public void A_rank_counts_the_methods_before_it() => Assert.Equal(
        [null, 1, 1, 3, 4],
        Ranks(Stating(0, 0), Stating(0.1, 0.004), Stating(0.11, 0.004), Stating(0.12, 0.004), Stating(0.2, 0)));

    [Theory]
    [InlineData(1.0)]
    [InlineData(1.1)]
    public void A_noisy_copy_of_a_spectrum_is_nearly_always_tied_with_it(double massSquared)
    {
        double[] rho = Line(massSquared);
        bool Tied(int seed) => Ranks(Spectrum(Line(1)), Spectrum(rho), Noisy(rho, 0.02, new(seed))) is [null, 1, 1];
        Assert.InRange(Enumerable.Range(0, 60).Count(Tied), 52, 60);
    }

    [Fact]
    public void A_very_noisy_method_does_not_push_a_better_one_down() => Assert.Equal(
        [null, 1, 3, 1],
        Ranks(Spectrum(Line(1)), Spectrum(Line(1.001)), Spectrum(Line(1.002)), Noisy(Line(1.002), 0.2, new(1))));

    [Fact]
    public void Noise_does_not_hide_a_real_gap() =>
        Assert.Equal([null, 1, 2], Ranks(Spectrum(Line(1)), Spectrum(Line(1.01)), Noisy(Line(1.03), 0.02, new(1))));

    [Theory]
    [InlineData(10, true)]
    [InlineData(2, false)]
    public void Above_one_percent_missing_there_is_no_rank(double from, bool ranked)
    {
        SpectrumData cut = Spectrum([.. Line(1).Select((value, i) => Omega[i] > from ? double.NaN : value)]);
        Assert.Equal(ranked, Ranks(Spectrum(Line(1)), cut)[1] is not null);
        Finding finding = Assert.Single(Findings(new MissingPoints(), Case(1, Spectrum(Line(1)), cut)));
        Assert.Contains("of the benchmark's weight", finding.Text);
    }

    [Fact]
    public void Without_a_benchmark_nothing_is_ok() => Assert.All(
        Ranking.Of(Case(1, null, Spectrum(Line(1))), 0).Standings,
        standing => Assert.Equal((JobStatus.Declined, null), (standing.Status, standing.Card)));

    [Theory]
    [InlineData("gsa_static", false)]
    [InlineData("gsa_adiabatic", true)]
    [InlineData("two_loop", true)]
    public void A_broken_sum_rule_is_a_finding(string column, bool broken) =>
        Assert.Equal(broken, Findings(new BrokenSumRule(), Case(1, Column(1, "exact"), Column(1, column))).Any());

    [Theory]
    [InlineData(0, true)]
    [InlineData(1e-4, false)]
    public void A_negative_value_is_a_finding_beyond_its_error(double error, bool found)
    {
        double[] rho = Line(1);
        rho[600] = -1e-4;
        CaseResults results = Case(1, Spectrum(Line(1)), Spectrum(rho, Array.ConvertAll(rho, _ => error)));
        Assert.Equal(found, Findings(new NegativeValues(), results).Any());
    }

    [Theory]
    [InlineData(0.06, true)]
    [InlineData(0.011, false)]
    public void Twice_the_weight_suggests_a_convention_only_where_the_grid_resolves_it(double gamma, bool found)
    {
        double[] line = Line(1, gamma);
        CaseResults results = Case(1, Spectrum(line), Spectrum(Array.ConvertAll(line, rho => 2 * rho)));
        Assert.Equal(found, Findings(new OtherConvention(), results).Any());
    }

    [Theory]
    [InlineData("heom", true)]
    [InlineData("exact", false)]
    public void Benchmarks_further_apart_than_two_methods_are_a_finding(string second, bool found)
    {
        static SpectrumData At2(string column) => Column(2, column);
        CaseResults results = Case(2, [.. new[] { "exact", second, "kramers", "gsa_static" }.Select(At2)]);
        Assert.Equal(found, Findings(new BenchmarkDisagreement(), results).Any());
        Assert.Equal(found ? 0.440 : 0, Assert.Single(new Assessor([]).Assess(results).Distances).L1.Value, 5e-4);
    }
}
