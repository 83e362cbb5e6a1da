namespace PluginSpectra.EndToEnd.Tests;

public sealed class CheckTests : Workspace
{
    [Fact]
    public void The_shipped_plugins_pass()
    {
        string printed = Tool("check", Path.Combine(Built.ToolFolder, "plugins")).Expect(0).Out;
        Assert.Equal(7 * 6 + 3 * 4, Lines(printed, "pass").Length);
    }

    [Theory]
    [InlineData("nonconforming:fails=harmonic-limit", "harmonic limit")]
    [InlineData("nonconforming:fails=sum-rule", "sum rule")]
    [InlineData("nonconforming:fails=positivity", "positivity")]
    [InlineData("nonconforming:fails=same-seed", "same seed")]
    [InlineData("nonconforming:fails=cancellation", "cancellation")]
    [InlineData("fault:way=decline", "any physics")]
    [InlineData("sloppy:fails=kramers-kronig", "Kramers-Kronig")]
    [InlineData("sloppy:fails=causal-poles", "causal poles")]
    [InlineData("sloppy:fails=k-derivative", "k-derivative")]
    [InlineData("sloppy:fails=vanishes", "vanishes at k = 0")]
    public void Each_check_has_a_plugin_that_fails_it_alone(string spec, string check)
    {
        UseFixtures();
        string[] failures = Lines(Tool($"check {spec}").Expect(1).Out, "FAIL");
        Assert.NotEmpty(failures);
        Assert.All(failures, line => Assert.StartsWith($"  FAIL  {check}", line));
    }

    private static string[] Lines(string printed, string verdict) =>
        Array.FindAll(printed.Split('\n'), line => line.StartsWith($"  {verdict}", StringComparison.Ordinal));
}
