namespace PluginSpectra.EndToEnd.Tests;

public sealed class IsolationTests : Workspace
{
    public IsolationTests() => UseFixtures();

    [SkippableFact]
    public void Each_fault_costs_only_its_own_job()
    {
        Needs.Linux();
        Dictionary<string, string> reasons = new()
        {
            ["throw"] = "the matrix is singular",
            ["nan"] = "NaN as the value at ω = 0.1",
            ["short"] = "749 values for a grid of 750",
            ["null"] = "no spectrum",
            ["negative-error"] = "negative standard error",
            ["overflow"] = "stack overflow",
            ["exit"] = "exited with code 0",
            ["eat"] = "more than 300 MB",
            ["print"] = "standard output",
            ["print-raw"] = "standard output",
            ["spawn-and-exit"] = "exited with code 3",
        };
        string[] faults = [.. reasons.Keys.Concat(["decline", "log"]).Select(way => $"fault:way={way}")];
        const string Command = "compare --audit none --omega-step 0.02 --memory-limit 300 --method";
        Result result = Tool(Command, [.. faults, "plain"]).Expect(1);
        var rows = Scores().ToDictionary(row => row["method"].Replace("fault:way=", ""));
        foreach (var (way, reason) in reasons)
        {
            Assert.Equal(("failed", ""), (rows[way]["status"], rows[way]["l1"]));
            Assert.Contains(reason, rows[way]["reason"]);
        }

        Assert.Equal("declined", rows["decline"]["status"]);
        Assert.Equal(["ok", "ok"], [rows["log"]["status"], rows["plain"]["status"]]);
        Assert.Contains("fault:way=log: step 1 of 3", result.Err);
        Assert.DoesNotContain("step 1 of 3", result.Out);
        Running.Until(() => Processes() is [], "no process is left");
    }

    [SkippableFact]
    public void An_endless_loop_times_out()
    {
        Needs.Linux();
        Tool("compare --timeout 5 --benchmark plain --method fault:way=loop fault:way=spawn-and-loop plain:shift=0.1")
            .Expect(1);
        Assert.Equal([true, true, false], Scores().Select(row => row["reason"].Contains("timed out after 5 s")));
        Running.Until(() => Processes() is [], "no process is left");
    }

    [SkippableFact]
    public void A_stray_thread_does_not_cost_another_plugins_job()
    {
        Needs.Program("python3");
        Tool("new method slow --language python").Expect(0);
        Write("slow/method.py", Read("slow/method.py").Replace("import sys\n", "import sys, time\ntime.sleep(1.5)\n"));
        Tool("compare --audit none --jobs 1 --plugins slow --method fault:way=time-bomb slow").Expect(0);
    }

    [SkippableTheory]
    [InlineData(true)]
    [InlineData(false)]
    public void No_process_outlives_an_interrupted_or_killed_host(bool killed)
    {
        Needs.Linux();
        Running host = StartInterruptible(
            "compare --audit none --jobs 2 --method fault:way=loop fault:way=spawn-and-loop");
        Running.Until(() => Processes().Contains("sleep"), "the plugin has started its child");
        (killed ? host.Kill : (Action)host.Interrupt)();
        host.Finish().Expect(killed ? 137 : 130);
        Running.Until(() => Processes() is [], "no process is left");
    }

    // The plugin's process gets SIGTERM first, and the host once that process is gone, as under Slurm.
    [SkippableTheory]
    [InlineData("fault:way=terminate", "")]
    [InlineData("terminated", "kill -TERM $$")]
    public void A_job_that_is_terminated_with_its_host_has_not_failed(string method, string script)
    {
        Needs.Linux();
        Write("terminated/plugin.json", $$"""{ "command": ["sh", "-c", "echo $$ > $FIXTURE_GATE; {{script}}"] }""");
        Running host = StartInterruptible($"compare --jobs 1 --plugins terminated --benchmark plain --method {method}");
        Running.Until(() => File.Exists(PathOf("gate")) && Read("gate").EndsWith('\n'), "the job has started");
        Running.Until(() => !Directory.Exists($"/proc/{Read("gate").Trim()}"), "its process has ended");
        host.Interrupt();
        host.Finish().Expect(130);
        Assert.Equal("pending", (string?)Jobs()[^1]["status"]);
    }

    [Fact]
    public void Workers_are_long_lived()
    {
        Tool("compare --jobs 2 --benchmark plain --method plain --lambda 1 2 3 4 5 6 7 8").Expect(0);
        Assert.InRange(Jobs().Select(job => (int)job["diagnostics"]!["process"]!).Distinct().Count(), 1, 2);
    }

    [Fact]
    public void Two_plugins_never_share_a_process_and_each_keeps_its_own()
    {
        const string Command = "compare --jobs 1 --benchmark plain --method old-library --lambda 1 2 3 --plugins";
        Tool(Command, Built.Fixture("OldLibrary")).Expect(0);
        var byProcess = Jobs().GroupBy(job => (int)job["diagnostics"]!["process"]!, job => (string)job["method"]!);
        Assert.Equal(["plain", "old-library"], byProcess.Select(methods => methods.Distinct().Single()));
    }

    [Fact]
    public void A_plugin_never_shares_a_process_with_one_that_only_loaded()
    {
        Tool("compare --jobs 1 --benchmark plain --method plain --plugins", Built.Fixture("OldLibrary")).Expect(0);
        Assert.Equal(0, (int)Jobs()[0]["diagnostics"]!["sees-old-library"]!);
    }

    [Fact]
    public void A_malformed_table_costs_only_itself()
    {
        Result result = Tool("spectrum --method fault:way=nan-table").Expect(0);
        Assert.Contains("table 'flow' is left out", result.Err);
    }

    [Fact]
    public void Two_plugins_can_use_two_versions_of_one_library()
    {
        Tool("compare --jobs 1 --benchmark plain --method old-library --plugins", Built.Fixture("OldLibrary"))
            .Expect(0);
        Assert.Equal([5, 4], Jobs().Select(job => (int)job["diagnostics"]!["library"]!));
    }
}
