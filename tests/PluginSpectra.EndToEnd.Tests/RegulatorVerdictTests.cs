namespace PluginSpectra.EndToEnd.Tests;

public sealed class RegulatorVerdictTests : Workspace
{
    // Each pair of sizes lies close to either side of a limit.
    [Theory]
    [InlineData("acausal", 0.0045, 0.0047, "Kramers–Kronig")]
    [InlineData("derivative", 0.00099, 0.00101, "k-derivative")]
    [InlineData("offset", 0.99e-5, 1.01e-5, "does not vanish")]
    [InlineData("mass", 0.499, 0.5, "does not regulate")]
    [InlineData("antidamping", 0.2, 0.21, "upper half-plane")]
    public void Check_and_the_flow_draw_the_same_line(string flaw, double sound, double faulty, string reason)
    {
        UseFixtures();
        string Check(double size) => FormattableString.Invariant($"check borderline:flaw={flaw},size={size}");
        string Flow(double size) => FormattableString.Invariant(
            $"spectrum --lambda 0 --method frg:regulator=borderline,regulator.flaw={flaw},regulator.size={size}");

        Tool(Check(sound)).Expect(0);
        Assert.DoesNotContain("the regulator", Tool(Flow(sound)).Expect(0).Err);

        Tool(Check(faulty)).Expect(1);
        Assert.Contains(reason, Tool(Flow(faulty)).Err);
    }
}
