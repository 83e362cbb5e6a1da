namespace PluginSpectra.EndToEnd.Tests;

public sealed class LogTests : Workspace
{
    private const string Compare = "compare --plugins plugins --benchmark mine --method mine";

    [SkippableFact]
    public void A_python_exception_names_the_users_line_and_keeps_its_traceback()
    {
        PythonPlugin("mine", """
            print('the basis has 40 states', file=sys.stderr)
            json.loads('{')
            """);
        Result result = Tool($"{Compare} --temperature 1 2 3 --jobs 2").Expect(1);
        string reason = (string)Jobs()[0]["reason"]!;
        string log = $"logs/mine-{Jobs()[0]["key"]}.log";
        Assert.StartsWith("its program exited with code 1: json.decoder.JSONDecodeError: Expecting", reason);
        Assert.EndsWith($"(m.py:5). See {log}.", reason);
        Assert.Contains("the basis has 40 states\nTraceback (most recent call last):\n", Read($"results/{log}"));
        Assert.DoesNotContain(".job-", Read($"results/{log}"));
        Assert.Matches("Traceback .*\nmine:   File .*m.py\", line 5.*\nmine:     json.loads", result.Err);
    }

    [Fact]
    public void A_csharp_exception_keeps_its_stack_trace()
    {
        UseFixtures();
        Tool("compare --benchmark plain --method fault:way=throw").Expect(1);
        Assert.Matches(@"singular \(Faults.cs:\d+\)\. See logs/fault-", Scores().Single()["reason"]);
        Assert.Matches(@"singular\n +at Fixtures.Fault", OnlyLog());
    }

    [Fact]
    public void Timing_never_runs_an_outside_method_twice()
    {
        UseFixtures();
        Tool("compare --benchmark plain --method fault:way=log").Expect(0);
        Assert.Equal(["step 1 of 3", ""], OnlyLog().Split('\n')[1..]);
    }

    [SkippableTheory]
    [InlineData("os.kill(os.getpid(), 11)", "", "segmentation fault")]
    [InlineData("time.sleep(600)", "--timeout 15", "timed out")]
    [InlineData("food = b'x' * 900_000_000; time.sleep(600)", "--memory-limit 300", "more than 300 MB")]
    public void What_was_printed_outlasts_any_ending(string ending, string limit, string reason)
    {
        Needs.Linux();
        PythonPlugin("mine", $"print('step 1\\nstep 2', end='', file=sys.stderr, flush=True)\n{ending}");
        Assert.Contains(reason, Tool($"{Compare} {limit}").Expect(1).Err);
        Assert.EndsWith("\nstep 1\nstep 2\n", OnlyLog());
    }

    [SkippableFact]
    public void A_flood_is_capped_with_a_notice()
    {
        PythonPlugin("mine", """
            sys.stderr.write(''.join(f'line {i}\n' for i in range(300_000)))
            print(json.dumps({'rho': rho}))
            """);
        Assert.Contains("mine: line 299999\n", Tool(Compare).Expect(0).Err);
        string log = OnlyLog();
        Assert.InRange(log.Length, 990_000, 1_001_000);
        Assert.Matches(@"(?s)\nline 0\n.*lines left out: a log keeps.*\nline 299999\n$", log);
    }

    [SkippableFact]
    public void Output_that_the_terminal_leaves_out_is_announced_and_kept()
    {
        PythonPlugin("mine", "sys.stderr.write('a line\\n' * 40)\nprint(json.dumps({'rho': rho}))");
        Result result = Tool($"{Compare} --temperature 1 2 3 4 5 6 --jobs 2").Expect(0);
        Assert.Contains($"All of it is in {Path.Combine("results", "logs")}", result.Err);
        Assert.Equal([41, 41, 41, 41, 41, 41], Logs().Select(log => File.ReadAllLines(log).Length));
    }

    [SkippableTheory]
    [InlineData("spectrum --plugins plugins --method mine")]
    [InlineData("compare --plugins plugins --method mine --jobs 2")]
    public void A_job_that_runs_alone_is_heard_before_it_ends(string command)
    {
        Needs.Linux();
        PythonPlugin("mine", """
            print('waiting', file=sys.stderr, flush=True)
            while 'mine: waiting' not in open('../../terminal').read():
                time.sleep(0.02)
            print(json.dumps({'rho': rho}))
            """);
        Program("sh", "-c", $"\"$0\" {command} --timeout 60 2> terminal", Built.Tool).Expect(0);
    }

    private string[] Logs() => Directory.GetFiles(PathOf("results/logs"));

    private string OnlyLog() => File.ReadAllText(Assert.Single(Logs()));
}
