namespace PluginSpectra.Physics.Tests.Flow;

public class FrgReferenceTests
{
    [Theory]
    [MemberData(nameof(Reference.Cases), MemberType = typeof(Reference))]
    public void Every_regulator_matches_its_reference_and_the_sum_rule(double lambda, double temperature)
    {
        (string, string, double, string)[] columns =
        [
            ("frg_hb_cs_0.25", "hb-cs", 0.25, "quantum"),
            ("frg_hb_cs_1", "hb-cs", 1, "quantum"),
            ("frg_cs_damping", "cs-damping", 0, "quantum"),
            ("frg_drude_1", "drude", 1, "quantum"),
            ("frg_hb_cs_1_classical", "hb-cs", 1, "classical"),
        ];
        Assert.All(columns, column =>
        {
            var (name, regulator, alphaPrime, statistics) = column;
            var rho = Frg.Run(
                Reference.Oscillator(lambda, temperature),
                Shipped.Regulator(regulator, alphaPrime),
                ("statistics", statistics)).Values;
            double[] reference = Reference.Column(lambda, temperature, name);

            // The default tolerance.
            Assert.InRange(Reference.L1(Reference.Grid, rho, reference), 0, 5e-4);
            Assert.InRange(Reference.TailDeviation(rho, reference), 0, 5e-3);

            // At λT = 128 the self-energy still holds some weight past the grid.
            Assert.Equal(1, Reference.SumRule(Reference.Grid, rho, 0.06), lambda * temperature > 100 ? 5e-3 : 3e-4);
        });
    }

    [Theory]
    [InlineData("frg_hb_cs_0.25", "hb-cs")]
    [InlineData("frg_cs_damping", "cs-damping")]
    public void A_finer_tolerance_reaches_the_accuracy_of_the_reference(string column, string regulator)
    {
        var rho = Frg.Run(Reference.Oscillator(4, 1), Shipped.Regulator(regulator), ("tolerance", 1e-5)).Values;
        Assert.InRange(Reference.L1(Reference.Grid, rho, Reference.Column(4, 1, column)), 0, 2e-5);
    }

    [Theory]
    [InlineData("improved", 0.25, 1.9039, 2.378, 9.29)]
    [InlineData("improved", 1, 1.9006, 2.362, 9.22)]
    [InlineData("bare", 1, 1.8697, 2.328, 9.23)]
    public void Couplings_end_where_an_independent_flow_ends(
        string start, double alphaPrime, double massSquared, double lambda, double mu)
    {
        var regulator = Shipped.Regulator("hb-cs", alphaPrime);
        var end = Frg.Run(Reference.Oscillator(4, 0.5), regulator, ("start", start)).Diagnostics;
        Assert.Equal(massSquared, end["mass-squared"], 1e-4);
        Assert.Equal(lambda, end["lambda-k"], 1e-3);
        Assert.Equal(mu, end["mu"], 1e-2);
    }

    [Theory]
    [InlineData(0.5, 1, 0.09, "0.094")]
    [InlineData(32, 1, 0.02, "0.02")]
    [InlineData(0.5, 0.25, 0.20, "0.2")]
    public void Bare_start_runs_as_the_paper_did_and_states_its_cutoff_error(
        double temperature, double alphaPrime, double error, string stated)
    {
        var bare = Frg.Run(
            Reference.Oscillator(4, temperature),
            Shipped.Regulator("hb-cs", alphaPrime),
            ("start", "bare"));
        Assert.Equal((20, 0.01), (bare.Diagnostics["cutoff"], bare.Diagnostics["k-ir"]));
        double[] limit = Reference.Column(4, temperature, alphaPrime == 1 ? "frg_hb_cs_1" : "frg_hb_cs_0.25");
        Assert.Equal(error, Reference.L1(Reference.Grid, bare.Values, limit), 0.005);
        Assert.Contains(
            bare.Warnings,
            warning => warning.Contains($"cutoff error of {stated} in l1", StringComparison.Ordinal));
    }
}
