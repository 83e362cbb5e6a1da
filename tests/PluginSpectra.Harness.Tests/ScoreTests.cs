using PluginSpectra.Harness.Scoring;
using static PluginSpectra.Harness.Tests.Samples;

namespace PluginSpectra.Harness.Tests;

public class ScoreTests
{
    private static ScoreCard Card(SpectrumData spectrum, SpectrumData benchmark, double gamma = Gamma) =>
        ScoreCard.Of(Omega, spectrum, benchmark, gamma);

    // Computed independently with NumPy, at λ = 4 and T = 0.5. Each must agree in every digit given.
    [Theory]
    [InlineData("exact", 0, 0, 0, 1.318, 0.108, 4.51)]
    [InlineData("kramers", 0.8053, 0.0776, 0.2138, 1.259, 0.197, 3.92)]
    [InlineData("gsa_static", 0.8108, 0.0432, 0.2046, 1.358, 0.074, 4.12)]
    [InlineData("frg_hb_cs_0.25", 0.5403, 0.0314, 0.1760, 1.348, 0.138, 3.94)]
    [InlineData("frg_cs_damping", 0.5453, 0.0346, 0.1857, 1.353, 0.133, 3.73)]
    public void Scores_match_an_independent_computation(
        string column, double l1, double transport, double logRms, double centre, double width, double secondPeak)
    {
        ScoreCard card = Card(Column(0.5, column), Column(0.5, "exact"));
        Assert.Equal(l1, card[Score.L1]!.Value.Value, 5e-5);
        Assert.Equal(transport, card[Score.Transport]!.Value.Value, 5e-5);
        Assert.Equal(logRms, card[Score.LogRms]!.Value.Value, 5e-5);
        Assert.Equal(centre, card[Score.Centre]!.Value.Value, 5e-4);
        Assert.Equal(width, card[Score.Width]!.Value.Value, 5e-4);
        Assert.Equal(secondPeak, card[Score.SecondPeak]!.Value.Value, 5e-3);
    }

    // Computed independently with NumPy, in the same case.
    [Theory]
    [InlineData("kramers", 0.81610, 0.29979)]
    [InlineData("gsa_static", 0.81767, 0.57091)]
    [InlineData("frg_hb_cs_0.25", 0.54260, 0.53598)]
    [InlineData("frg_cs_damping", 0.54679, 0.59776)]
    public void The_distance_at_each_peak_matches_an_independent_computation(string column, double main, double second)
    {
        ScoreCard card = Card(Column(0.5, column), Column(0.5, "exact"));
        Assert.Equal(main, card[Score.MainPeakL1]!.Value.Value, 5e-6);
        Assert.Equal(second, card[Score.SecondPeakL1]!.Value.Value, 5e-6);
    }

    // A harmonic line at ω = 1, scaled by a factor of its own below 2, from 2 to 4.5, and above.
    [Fact]
    public void Each_peak_is_measured_in_its_own_window_alone()
    {
        double[] line = Line(1);
        double Factor(double omega) => omega < 2.01 ? 1.1 : omega < 4.51 ? 0.7 : 5;
        ScoreCard card = Card(Spectrum([.. line.Select((rho, i) => Factor(Omega[i]) * rho)]), Spectrum(line));
        Assert.Equal(0.1, card[Score.MainPeakL1]!.Value.Value, 1e-12);
        Assert.Equal(0.3, card[Score.SecondPeakL1]!.Value.Value, 1e-12);
    }

    [Theory]
    [InlineData(0.06)]
    [InlineData(0.3)]
    [InlineData(1)]
    public void A_harmonic_line_keeps_the_sum_rule_and_has_no_second_peak(double gamma)
    {
        ScoreCard card = Card(Spectrum(Line(2, gamma)), Spectrum(Line(2, gamma)), gamma);
        Assert.Equal(1, card[Score.SumRule]!.Value.Value, 1e-3);
        Assert.Null(card[Score.SecondPeak]);
    }

    [Fact]
    public void Noise_alone_is_no_second_peak() => Assert.All(
        Enumerable.Range(0, 20),
        seed => Assert.Null(Card(Noisy(Line(1), 0.1, new(seed)), Spectrum(Line(1)))[Score.SecondPeak]));

    [Theory]
    [InlineData(0.5, "frg_hb_cs_0.25", true)]
    [InlineData(2, "frg_hb_cs_0.25", false)]
    [InlineData(4, "frg_hb_cs_0.25", false)]
    [InlineData(2, "kramers", true)]
    public void A_shoulder_is_told_from_a_peak(double temperature, string column, bool peak) => Assert.Equal(
        peak ? PeakShape.Peak : PeakShape.Shoulder,
        Card(Column(temperature, column), Column(temperature, "exact")).SecondPeakShape);

    [Fact]
    public void A_grid_that_ends_inside_the_second_peak_is_said_to()
    {
        SpectrumData cut = Spectrum(Reference.Column(4, 1, "exact")[..240]);
        Assert.Equal(PeakShape.CutOff, ScoreCard.Of(Omega[..240], cut, cut, Gamma).SecondPeakShape);
    }

    [Fact]
    public void Missing_points_are_left_out_of_both_spectra()
    {
        double[] whole = Line(1), cut = [.. whole.Select((value, i) => Omega[i] > 3.001 ? double.NaN : value)];
        ScoreCard card = Card(Spectrum(cut), Spectrum(whole));
        Assert.Equal(0, card[Score.L1]!.Value.Value);
        double Weight(int points) => Reference.Integrate(Reference.Grid, i => i < points ? Omega[i] * whole[i] : 0);
        Assert.Equal(Weight(150) / Weight(750), card.Coverage, 1e-12);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(-1)]
    [InlineData(1e305)]
    public void A_senseless_spectrum_gets_finite_scores_or_none(double factor)
    {
        ScoreCard card = Card(Spectrum(Array.ConvertAll(Line(1), value => factor * value)), Spectrum(Line(1)));
        Assert.Equal(1, card[Score.L1]!.Value.Value / Math.Abs(factor - 1), 1e-9);
        Assert.All(card.Scores.Values, score => Assert.True(double.IsFinite(score.Value)));
    }
}
