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
        Result result = Tool($"compare --memory-limit 300 --method {string.Join(' ', reasons.Keys.Select(way => $"fault:way={way}"))} fault:way=decline fault:way=log plain").Expect(1);
        var rows = Scores().ToDictionary(row => row["method"].Replace("fault:way=", ""));
        foreach (var (way, reason) in reasons)
        {
            Assert.Equal(("failed", ""), (rows[way]["status"], rows[way]["l1"]));
            Assert.Contains(reason, rows[way]["reason"]);
        }

        Assert.Equal(["declined", "ok", "ok"], [rows["decline"]["status"], rows["log"]["status"], rows["plain"]["status"]]);
        Assert.Contains("fault:way=log: step 1 of 3", result.Err);
        Assert.DoesNotContain("step 1 of 3", result.Out);
        Running.Until(() => Processes() is [], "no process is left");
    }

    [SkippableFact]
    public void An_endless_loop_times_out()
    {
        Needs.Linux();
        Tool("compare --timeout 5 --benchmark plain --method fault:way=loop fault:way=spawn-and-loop plain:shift=0.1").Expect(1);
        Assert.Equal([true, true, false], Scores().Select(row => row["reason"].Contains("timed out after 5 s")));
        Running.Until(() => Processes() is [], "no process is left");
    }

    [SkippableFact]
    public void A_stray_thread_does_not_cost_another_plugins_job()
    {
        Needs.Program("python3");
        Tool("new method slow --language python").Expect(0);
        Write("slow/method.py", "import time\ntime.sleep(1.5)\n" + Read("slow/method.py").Replace("from __future__ import annotations", ""));
        Tool("compare --jobs 1 --plugins slow --method fault:way=time-bomb slow").Expect(0);
    }

    [SkippableTheory]
    [InlineData(true)]
    [InlineData(false)]
    public void No_process_outlives_an_interrupted_or_killed_host(bool killed)
    {
        Needs.Linux();
        Running host = StartInterruptible("compare --jobs 2 --method fault:way=loop fault:way=spawn-and-loop");
        Running.Until(() => Processes().Contains("sleep"), "the plugin has started its child");
        (killed ? host.Kill : (Action)host.Interrupt)();
        host.Finish().Expect(killed ? 137 : 130);
        Running.Until(() => Processes() is [], "no process is left");
    }

    [Fact]
    public void Workers_are_long_lived()
    {
        Tool("compare --jobs 2 --benchmark plain --method plain --lambda 1 2 3 4 5 6 7 8").Expect(0);
        Assert.InRange(Jobs().Select(job => (int)job["diagnostics"]!["process"]!).Distinct().Count(), 1, 2);
    }

    [Fact]
    public void Two_versions_of_one_library_work_in_one_worker()
    {
        Tool("compare --jobs 1 --benchmark plain --method old-library --plugins", Built.Fixture("OldLibrary")).Expect(0);
        Assert.Equal([5, 4], Jobs().Select(job => (int)job["diagnostics"]!["library"]!));
    }
}
