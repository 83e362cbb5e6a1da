using System.Numerics;

namespace PluginSpectra.EndToEnd.Tests;

public sealed class PolesTests : Workspace
{
    // D(0) = −ω₀² − α′k² changes sign at k = ω₀/√−α′.
    [Theory]
    [InlineData("drude:alpha-prime=-0.5", "acausal: a pole lies in the upper half-plane from k = 1.414")]
    [InlineData("drude:alpha-prime=-1e-4", "acausal: a pole lies in the upper half-plane from k = 100.")]
    [InlineData("hb-cs:alpha-prime=-0.25", "acausal: a pole lies in the upper half-plane from k = 2.")]
    [InlineData("sloppy:fails=causal-poles", "acausal: a pole lies in the upper half-plane from k = 4.472")]
    [InlineData("drude:alpha-prime=0", "is causal")]
    [InlineData("hb-cs:alpha-prime=0", "is causal")]
    [InlineData("cs-damping", "is causal")]
    public void The_verdict_matches_the_closed_form(string regulator, string verdict)
    {
        UseFixtures();
        Assert.Contains(verdict, Tool($"poles --gamma 0.5 --regulator {regulator}").Expect(0).Out);
    }

    // The poles solve (ω² + iγω − 1 − αk²)(ω + ik) + ik³/2 = 0, so Vieta's formulas give their sum and their product.
    [Theory]
    [InlineData(0)]
    [InlineData(0.5)]
    [InlineData(1)]
    public void The_drude_poles_are_the_three_roots_of_their_cubic(double alpha)
    {
        Tool($"poles --gamma 0.5 --regulator drude:alpha-prime={alpha - 0.5} --out poles").Expect(0);
        var rows = ParseCsv(Read("poles/poles.csv"));
        static Complex Pole(Dictionary<string, string> row) =>
            new(double.Parse(row["re_omega"]), double.Parse(row["im_omega"]));
        var scales = rows.GroupBy(row => double.Parse(row["k"]), Pole).Where(poles => poles.Key > 0).ToList();
        Assert.Equal((200, 3), (scales.Count, rows.DistinctBy(row => row["pole"]).Count()));
        foreach (var poles in scales)
        {
            double k = poles.Key;
            Assert.InRange((poles.Aggregate(Complex.Add) + new Complex(0, 0.5 + k)).Magnitude, 0, 1e-7);
            var product = new Complex(0, k + (alpha - 0.5) * k * k * k);
            Assert.InRange((poles.Aggregate(Complex.Multiply) - product).Magnitude, 0, 1e-7);
        }
    }
}
