using System.Security.Cryptography;
using System.Text;

namespace PluginSpectra.EndToEnd.Tests;

public sealed class LeaderboardTests : Workspace
{
    // Other cases need another number for the suite, and then another hash here.
    [Fact]
    public void The_suite_is_fixed_and_takes_in_a_dropped_in_method()
    {
        UseFixtures();
        Assert.Contains("leaderboard = \"standard suite 1\"", Tool("run leaderboard --print").Expect(0).Out);
        string[] jobs = Tool("run leaderboard --dry-run").Expect(0).Out.Split('\n');
        string[] cases = [.. jobs.Where(job => job.StartsWith("plain at", StringComparison.Ordinal))];
        Assert.Equal(20, cases.Length);
        string listing = string.Join('\n', cases.Select(job => job.Split(", on ")[0]));
        Assert.StartsWith("99c9d422484d", Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(listing))));
    }

    [Fact]
    public void A_suite_answers_with_one_table_and_one_map_and_owns_up_to_a_change()
    {
        UseFixtures();
        Write("suite.toml", """
            leaderboard = "my suite"
            benchmark = "plain"
            methods = ["plain:shift=0.001", "plain:shift=0.002", "fault:way=decline"]
            cases.temperature = [1, 9]
            """);
        Result result = Tool("run suite.toml --omega-step 0.02").Expect(0);
        Assert.Contains("of my suite, as changed on the command line, the best is plain:shift=0.001", result.Prose());
        Assert.Matches(@"fault:way=decline +3 +1\.000 +0/2 ", result.Out);
        Assert.Contains(">plain:shift=0.002<", Read("results/figures/leaderboard.svg"));
    }
}
