namespace PluginSpectra.EndToEnd.Tests;

public sealed class ScanCommandTests : Workspace
{
    private const string Quick = "--benchmark plain --gamma 0.5 --omega-step 0.02";

    public ScanCommandTests() => UseFixtures();

    [Fact]
    public void Scans_multiply_and_skip_methods_without_the_option()
    {
        string jobs = Tool(
            $"compare --method plain toy:regulator=hb-cs --scan alpha_prime -1 1/2 {Quick} --dry-run "
            + "--scan regulator drude cs-damping").Expect(0).Out;
        Assert.Equal(
            [
                "plain", "toy:regulator=drude,regulator.alpha-prime=-1",
                "toy:regulator=drude,regulator.alpha-prime=1/2", "toy:regulator=cs-damping",
            ],
            jobs.TrimEnd().Split('\n').Select(job => job.Split(' ')[0]));
    }

    [Theory]
    [InlineData("shfit 1 2", "Did you mean 'shift'?")]
    [InlineData("shift", "needs an option and its values")]
    [InlineData("shift 1 --scan Shift 2", "twice")]
    public void A_mistaken_scan_is_refused(string scan, string message) =>
        Assert.Contains(message, Tool($"compare --method plain --scan {scan}").Expect(2).Err);

    // The spectrum moves in proportion to a small shift.
    [Fact]
    public void The_headline_names_the_edge_and_the_order()
    {
        string said = Tool($"compare --method plain --scan shift 1e-4 2e-4 4e-4 8e-4 {Quick}").Expect(0).Prose();
        Assert.Contains("The observed order is 1.0. The scan of plain is best at shift = 0.0001:", said);
        Assert.Contains("That is on the edge of the scan in shift", said);
        Assert.Contains("<polyline", Read("results/figures/lambda4_T1_gamma0.5_w1_convergence1.svg"));
        Assert.Contains("<polyline", Read("results/figures/lambda4_T1_gamma0.5_w1_scan1.svg"));
    }

    [Fact]
    public void The_map_of_one_method_shows_its_errors()
    {
        Tool($"compare --method plain:shift=0.1 --lambda 1 2 --temperature 1 3 {Quick}").Expect(0);
        string map = Read("results/figures/error-map1.svg");
        Assert.All(Scores(), row => Assert.Contains($">{double.Parse(row["l1"]):G3}", map));
        Assert.False(File.Exists(PathOf("results/figures/best-method-map1.svg")));
    }
}
