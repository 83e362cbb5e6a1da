namespace PluginSpectra.Physics.Tests.Trajectories;

public class ReferenceSpectraTests
{
    [Theory]
    [MemberData(nameof(Reference.Cases), MemberType = typeof(Reference))]
    public void Classical_matches_the_Kramers_reference(double lambda, double temperature) =>
        Assert.Equal(1, SumRuleAfterMatching("classical", lambda, temperature, "kramers", 0.02), 0.02);

    [Theory]
    [MemberData(nameof(Reference.Cases), MemberType = typeof(Reference))]
    public void Static_GSA_matches_its_reference(double lambda, double temperature) =>
        Assert.InRange(SumRuleAfterMatching("static", lambda, temperature, "gsa_static", 0.03), 0.98, 1.03);

    [Theory]
    [MemberData(nameof(Reference.Cases), MemberType = typeof(Reference))]
    public void Adiabatic_GSA_matches_its_reference_and_breaks_the_sum_rule(double lambda, double temperature) =>
        Assert.InRange(SumRuleAfterMatching("adiabatic", lambda, temperature, "gsa_adiabatic", 0.03), 0.75, 0.96);

    private static double SumRuleAfterMatching(
        string solver, double lambda, double temperature, string column, double l1)
    {
        var spectrum = Stochastic.Sample(solver, Reference.Oscillator(lambda, temperature), Reference.Grid);
        double[] reference = Reference.Column(lambda, temperature, column);

        Assert.Empty(spectrum.Missing);
        Assert.Empty(spectrum.Warnings);
        Assert.InRange(Reference.L1(Reference.Grid, spectrum.Values, reference), 0, l1);
        Assert.InRange(Reference.TailDeviation(spectrum.Values, reference), 0, 0.15);
        return Reference.SumRule(Reference.Grid, spectrum.Values, 0.06);
    }
}
