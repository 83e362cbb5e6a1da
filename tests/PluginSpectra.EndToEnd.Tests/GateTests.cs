namespace PluginSpectra.EndToEnd.Tests;

public sealed class GateTests : Workspace
{
    private const string Quick = "compare --audit none --omega-step 0.02";

    [Fact]
    public void A_limit_fails_a_score_above_it_and_one_that_is_absent()
    {
        Assert.Contains("PASS --max", Tool($"{Quick} --method exact frg --max l1=0.9 transport=1").Expect(0).Out);
        string printed = Tool($"{Quick} --method frg frg:regulator.alpha-prime=0 --max l1=0.1").Expect(1).Out;
        Assert.Matches(@"frg +l1 +0\.1 +0\.\d+ +0\.\d+\n", printed);
        Assert.Matches(@"alpha-prime=0 +l1 +0\.1 +declined", printed);
        Assert.All(printed.Split('\n'), line => Assert.InRange(line.Length, 0, 80));
    }

    [Fact]
    public void A_changed_plugin_is_held_to_the_folder_that_it_overwrites()
    {
        Result Run(string body, int seed)
        {
            PythonPlugin("mine", $"{body}\njson.dump({{'rho': rho}}, sys.stdout)");
            string gate = seed == 1 ? "" : "--baseline results/";
            return Tool($"{Quick} --plugins plugins --method mine classical:tolerance=0.03 --seed {seed} {gate}");
        }

        Run("", 1).Expect(0);
        Assert.Contains("PASS --baseline: no l1 is worse, of 2", Run("# Another build.", 2).Expect(0).Out);
        Result broken = Run("rho = [3 * r for r in rho]", 3).Expect(1);
        Assert.Contains("FAIL --baseline: l1 is worse in 1 of 2", broken.Out);
        Assert.Contains("brings the baseline back", broken.Err);
    }

    [Fact]
    public void A_released_folder_is_a_baseline()
    {
        Copy(Path.Combine(Built.Root, "tests/fixtures/stores/format-1"), "old");
        const string Same = "compare --audit none --gamma 0.5 --baseline old "
            + "--method classical:tolerance=0.05 frg:regulator.alpha-prime=1";
        Assert.Contains("no l1 is worse, of 2", Tool($"{Same} --seed 7").Expect(0).Out);
        Assert.Contains("nothing in common", Tool($"{Same} --temperature 2").Expect(2).Err);
        Directory.Delete(PathOf("old/jobs"), recursive: true);
        Assert.Contains("has no result for", Tool(Same).Expect(2).Err);
    }

    [Fact]
    public void A_file_is_held_to_an_earlier_file_of_another_name()
    {
        Write("a.csv", Tool("spectrum --method heom").Expect(0).Out);
        Tool("score a.csv --audit none --out old").Expect(0);
        File.Move(PathOf("a.csv"), PathOf("b.csv"));
        Tool("score b.csv --audit none --baseline old").Expect(0);
        Assert.Contains("FAIL --baseline", Tool("score b.csv --audit none --baseline old --scale 2").Expect(1).Out);
    }

    [Theory]
    [InlineData("compare --max l2=0.1", "Did you mean 'l1'?")]
    [InlineData("compare --max 0.1", "SCORE=VALUE")]
    [InlineData("run regulators --max l1=small", "--max l1")]
    [InlineData("compare --method exact --max l1=1", "nothing to test")]
    [InlineData("compare --baseline nowhere", "no results.json in 'nowhere'")]
    public void A_mistake_is_refused_before_any_work(string command, string message)
    {
        Assert.Contains(message, Tool(command).Expect(2).Err);
        Assert.False(Directory.Exists(PathOf("results")));
    }
}
