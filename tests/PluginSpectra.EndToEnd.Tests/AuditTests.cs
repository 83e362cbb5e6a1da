namespace PluginSpectra.EndToEnd.Tests;

public sealed class AuditTests : Workspace
{
    public AuditTests() => UseFixtures();

    // From independent NumPy solvers on a step of 0.02, which is itself off by up to 0.008.
    [Fact]
    public void Unasked_it_gives_the_true_distances_and_adds_no_row()
    {
        Result result = Tool("compare --method exact kramers frg").Expect(0);
        Assert.Equal(["exact", "exact", "exact"], Scores().Select(row => row["benchmark"]));
        Assert.All(
            Scores().Zip([0.443, 0.262, 0.300]),
            pair => Assert.Equal(pair.Second, double.Parse(pair.First["audit_l1"]), 0.008));
        Assert.All([result.Prose(), Read("results/report.md"), Read("results/report.html")], text =>
        {
            Assert.Matches(@"exact itself lies 0\.4[34]\S+ in l1 from heom", text);
            Assert.Contains("By heom, kramers still wins", text);
        });
        Assert.DoesNotContain("Auditing", Tool("compare --method frg").Expect(0).Err);
    }

    [Fact]
    public void Another_winner_is_said_to_be_one()
    {
        const string Command = "compare --benchmark plain --method plain:shift=0.01 plain:shift=0.02";
        string printed = Tool($"{Command} --audit plain:shift=0.03").Expect(0).Prose();
        Assert.Contains("the winner differs: it is plain:shift=0.02", printed);
        Assert.Equal(["1", "2"], Scores().Select(row => row["rank"]));
        Assert.DoesNotContain("By ", Tool(Command).Expect(0).Out);
        Assert.All(Scores(), row => Assert.Equal("", row["audit_l1"]));
    }

    [Fact]
    public void It_takes_a_dozen_cases_from_the_first_to_the_last()
    {
        Write("sweep.toml", """
            benchmark = "plain"
            audit = "plain:shift=0.001"
            methods = "plain:shift=0.002"
            grid = { omega-step = 0.02 }
            cases.temperature = { from = 1, to = 23, step = 1 }
            """);
        Assert.Contains("did not run in the other 11", Tool("run sweep.toml").Expect(0).Prose());
        Assert.Equal(
            Enumerable.Range(0, 12).Select(i => $"{2 * i + 1}"),
            Scores().Where(row => row["audit_l1"] != "").Select(row => row["temperature"]));
    }

    [Fact]
    public void Without_a_benchmark_the_answer_says_why_nothing_is_ranked() => Assert.Contains(
        "since the benchmark fault:way=decline has no spectrum: it is too warm.",
        Tool("compare --benchmark fault:way=decline --method plain").Expect(0).Prose());

    [Theory]
    [InlineData("--audit fault:way=throw", "the matrix is singular")]
    [InlineData("--audit fault:way=exit", "exited with code 0")]
    [InlineData("--temperature 3000 --omega-step 0.1", "budget")]
    [InlineData("--audit none", "There is no audit")]
    public void Its_absence_is_explained_and_fails_nothing(string options, string cause)
    {
        Assert.Contains(cause, Tool($"compare --method plain {options}").Expect(0).Prose());
        Assert.Equal(("ok", ""), (Scores()[0]["status"], Scores()[0]["audit_l1"]));
        Tool("report results").Expect(0);
    }
}
