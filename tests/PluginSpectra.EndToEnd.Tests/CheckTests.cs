namespace PluginSpectra.EndToEnd.Tests;

public sealed class CheckTests : Workspace
{
    [Fact]
    public void The_shipped_plugins_pass()
    {
        string printed = Tool("check", Path.Combine(Built.ToolFolder, "plugins")).Expect(0).Out;
        Assert.Equal(10 * 7 + 3 * 4, Lines(printed, "pass").Length);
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

    [SkippableFact]
    public void Rounding_that_depends_on_the_cores_is_allowed()
    {
        Template("answer['rho'] = [rho * (1 + 4e-16 * request['cores']) for rho in answer['rho']]");
        Assert.Contains("pass  same seed", Tool("check mine").Expect(0).Out);
    }

    [SkippableFact]
    public void A_value_just_past_its_limit_is_printed_apart_from_it()
    {
        Template("answer['rho'] = [rho * 1.00504 for rho in answer['rho']]");
        Assert.Contains("l1 is 0.00504 from the closed form, where 0.005 is allowed", Tool("check mine").Expect(1).Out);
    }

    [SkippableFact]
    public void Jobs_that_share_a_file_fail_when_two_run_at_once()
    {
        // Once the case at λ = 0.08 has run alone, it and the one at 0.1 each wait until the other has written.
        Template("""
            import os, pathlib, time
            shared, coupling = os.environ['FIXTURE_GATE'], request['case']['lambda']
            pathlib.Path(shared).write_text(json.dumps(answer))
            if coupling in (0.08, 0.1) and os.path.exists(shared + '-alone'):
                pathlib.Path(f'{shared}-{coupling}').touch()
                while not (os.path.exists(shared + '-0.08') and os.path.exists(shared + '-0.1')):
                    time.sleep(0.01)
            if coupling == 0.08:
                pathlib.Path(shared + '-alone').touch()
            answer = json.loads(pathlib.Path(shared).read_text())
            """);
        Assert.StartsWith("  FAIL  two at once", Assert.Single(Lines(Tool("check mine").Expect(1).Out, "FAIL")));
    }

    [SkippableFact]
    public void A_failure_comes_with_its_traceback()
    {
        Template("1 / 0");
        Assert.Contains("mine: Traceback (most recent call last):\n", Tool("check mine").Expect(1).Err);
    }

    /// <summary>The Python template, with more code before it answers.</summary>
    private void Template(string code)
    {
        Needs.Program("python3");
        Tool("new method mine --language python").Expect(0);
        string functions = Read("mine/method.py").Split("if __name__")[0];
        Write("mine/method.py", $"""
            {functions}
            request = json.load(sys.stdin)
            answer = compute(request)
            {code}
            json.dump(answer, sys.stdout)
            """);
    }

    private static string[] Lines(string printed, string verdict) =>
        Array.FindAll(printed.Split('\n'), line => line.StartsWith($"  {verdict}", StringComparison.Ordinal));
}
