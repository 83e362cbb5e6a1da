namespace PluginSpectra.EndToEnd.Tests;

public sealed class BadInputTests : Workspace
{
    [Theory]
    [InlineData("compare --lambda -1", "lambda must be zero or positive")]
    [InlineData("compare --gamma 0", "gamma must be positive")]
    [InlineData("compare --temperature NaN", "finite")]
    [InlineData("compare --temperature 1e200", "limit")]
    [InlineData("compare --lambda 0 --omega0-squared -1", "confine")]
    [InlineData("compare --temperature 0,5", "'0.5' for one number, or '0 5'")]
    [InlineData("compare --method clasical", "Did you mean 'classical'?")]
    [InlineData("compare --method frg:regulator=hbcs", "Did you mean 'hb-cs'?")]
    [InlineData("compare --method frg:regulater=drude", "Did you mean 'regulator'?")]
    [InlineData("compare --method gsa:tolerance=-1", "option 'tolerance' of method 'gsa' must be")]
    [InlineData("compare --lambda 4 --temprature 1", "Did you mean '--temperature'?")]
    [InlineData("compare --omega-step 1e-9", "limit of 2,000,000")]
    [InlineData("compare --omega-step 20", "fewer than two")]
    [InlineData("compare --jobs 0", "--jobs")]
    [InlineData("compare --lambda", "--lambda")]
    [InlineData("compare --detach", "Add --slurm")]
    [InlineData("compare --plugins nowhere", "no folder 'nowhere'")]
    [InlineData("compare --out file/results", "cannot write")]
    [InlineData("compair", "Did you mean 'compare'?")]
    [InlineData("spectrum --method exact --lambda 1 2", "one case")]
    [InlineData("run papr", "Did you mean 'paper'?")]
    [InlineData("report nowhere", "no results.json")]
    [InlineData("score nowhere.csv", "no such file")]
    [InlineData("new method ../up", "cannot name a plugin")]
    [InlineData("new method file", "exists already")]
    public void Gets_one_clear_line_and_leaves_nothing(string command, string expected)
    {
        Write("file", "");
        Result result = Tool(command).Expect(2);
        Assert.Contains(expected, Assert.Single(result.Err.Split('\n', StringSplitOptions.RemoveEmptyEntries)));
        Assert.Equal("", result.Out);
        Assert.False(Directory.Exists(PathOf("results")));
    }

    [Fact]
    public void A_sweep_past_the_limit_is_refused()
    {
        string values = string.Join(' ', Enumerable.Range(1, 100));
        Result result = Tool($"compare --lambda {values} --temperature {values} --gamma {values}").Expect(2);
        Assert.Contains("1,000,000 cases are past the limit", result.Err);
    }

    [Fact]
    public void Without_sbatch_the_message_says_so()
    {
        Variables["PATH"] = PathOf("home");
        Assert.Contains("no 'sbatch' on the PATH", Tool("compare --slurm").Expect(2).Err);
    }
}
