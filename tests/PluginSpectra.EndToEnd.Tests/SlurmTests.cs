using System.Runtime.InteropServices;
using System.Text.RegularExpressions;

namespace PluginSpectra.EndToEnd.Tests;

public sealed class SlurmTests(ScratchCluster cluster) : Workspace, IClassFixture<ScratchCluster>
{
    private const string Plain = "compare --benchmark plain --method plain:shift=0.1";
    private const string External = "compare --plugins external --benchmark plain --method external --slurm";
    private const string Gated = "compare --benchmark plain --method plain:gated=true,shift=0.1 --slurm";

    private void Connect()
    {
        Variables["SLURM_CONF"] = cluster.Configuration();
        UseFixtures();
    }

    private static string JobId(Result result) => Regex.Match(result.Err, @"as Slurm job (\d+)").Groups[1].Value;

    private string Queue(string id, string format = "%T") =>
        Program("squeue", "--noheader", "--array", $"--jobs={id}", $"--format={format}").Out.Trim();

    [SkippableFact]
    public void A_cluster_gives_the_numbers_of_a_local_run_whatever_the_paths()
    {
        Connect();
        const string Folder = "it's a \"folder\" $HOME `id` %j \\n";
        const string Command = "compare --audit none --method classical:tolerance=0.05 frg plain --temperature 0.5 1";
        Copy(Built.Faulty, "my 'plugins'");
        Variables["PLUGINSPECTRA_PLUGINS"] = "my 'plugins'";
        Variables["SQUEUE_PARTITION"] = "urgent";

        // This cluster's MaxArraySize is 5.
        Assert.Contains("8 jobs in 5 tasks", Tool($"{Command} --slurm --jobs-per-task 1 --out", Folder).Expect(0).Err);
        Tool(Command).Expect(0);
        Assert.Equal(Numbers(), Numbers(Folder));
        Assert.DoesNotContain("Submitted", Tool($"{Command} --slurm --out", Folder).Expect(0).Err);
    }

    // A whole number with two values keeps the search to a few submissions.
    [SkippableFact]
    public void An_optimization_finds_on_a_cluster_what_it_finds_here()
    {
        Connect();
        const string Command = "optimize --method kramers:check=false --vary orders 40 41 --quick "
            + "--benchmark plain --omega-step 0.02";
        Assert.Contains("Submitted", Tool($"{Command} --slurm --out cluster").Expect(0).Err);
        Tool(Command).Expect(0);
        Assert.Equal(Read("results/optimum.json"), Read("cluster/optimum.json"));
    }

    [SkippableFact]
    public void A_failure_on_a_node_shows_its_log_here()
    {
        Connect();
        Result result = Tool("compare --benchmark plain --method fault:way=throw --slurm").Expect(1);
        string log = Path.GetFileName(Assert.Single(Directory.GetFiles(PathOf("results/logs"))));
        Assert.EndsWith($"See logs/{log}.", Scores().Single()["reason"]);
        Assert.Matches(@"singular\nfault:way=throw: +at Fixtures.Fault", result.Err);
    }

    [SkippableFact]
    public void The_memory_limit_is_the_nodes_unless_one_is_chosen()
    {
        Connect();
        PythonPlugin("mine", """
            food = b'x' * 400_000_000
            time.sleep(0.5 if os.path.exists(os.environ['FIXTURE_GATE']) else 600)
            print(json.dumps({'rho': rho}))
            """);
        const string Command = "compare --plugins plugins --benchmark mine --method mine --slurm";
        Assert.Contains("more than 200 MB", Tool($"{Command} --memory-limit 200").Expect(1).Err);
        Write("gate", "");

        // Only the submitting machine appears to have 256 MB.
        Write("small/sbatch", $"#!/bin/sh\nunset DOTNET_GCHeapHardLimit\nexec {Needs.Program("sbatch")} \"$@\"\n");
        Program("chmod", "+x", "small/sbatch").Expect(0);
        Variables["PATH"] = $"{PathOf("small")}:{Environment.GetEnvironmentVariable("PATH")}";
        Variables["DOTNET_GCHeapHardLimit"] = "0x10000000";
        Assert.Contains("192]", Tool("compare --audit none --help").Out);
        Tool(Command).Expect(0);
    }

    [SkippableFact]
    public void Detached_jobs_carry_their_options_and_are_collected_without_submitting_again()
    {
        Connect();
        Write("study.toml", """
            methods = ['plain']
            [slurm]
            partition = 'urgent'
            account = 'theory'
            time = 5
            memory = '300M'
            options = ['--comment=a "b" $c']
            """);
        Result first = Tool("run study.toml --slurm --detach --time 7 --sbatch-option=--hold").Expect(0);
        string id = JobId(first);
        Assert.Contains("2 jobs in 1 task", first.Err);
        Assert.Equal("urgent|theory|7:00|300M|a \"b\" $c|PENDING", Queue(id, "%P|%a|%l|%m|%k|%T"));
        Result second = Tool("run study.toml --slurm --detach").Expect(0);
        Assert.Contains("2 still queued on Slurm, 0 to compute", second.Err);
        Assert.Contains($"scancel {id}", Tool("report results").Expect(1).Err);

        Program("scontrol", "release", id).Expect(0);
        Running.Until(() => Queue(id) == "", "the task has run");
        Tool("report results").Expect(0);
        Assert.Equal("ok", Assert.Single(Scores())["status"]);
    }

    [SkippableTheory]
    [InlineData("was cancelled", "scancel ID")]
    [InlineData("was preempted", "sbatch --partition=urgent --exclusive --output=/dev/null --wrap=true")]
    [InlineData("ran out of time", "scontrol update JobId=ID TimeLimit=1 EndTime=now+2")]
    public void A_lost_task_is_reported_and_submitted_again(string ending, string command)
    {
        Connect();
        string id = JobId(Tool($"{Gated} --detach --time 5").Expect(0));
        Running.Until(() => StoredJobs() == 1, "the task is in its second job");
        string[] words = command.Replace("ID", id).Split(' ');
        Program(words[0], words[1..]).Expect(0);
        Running.Until(() => Queue(id) == "", "the task has ended");
        Assert.Contains($"1 job did not finish, because the task {ending}", Tool("report results").Expect(1).Err);
        Assert.Contains(ending, Assert.Single(Scores())["reason"]);

        Write("gate", "");
        Assert.Contains("Submitted 1 job", Tool(Gated).Expect(0).Err);
    }

    [SkippableFact]
    public void Ctrl_C_says_what_is_queued_and_a_later_run_waits_for_it()
    {
        Connect();
        Running host = StartInterruptible(Gated);
        Running.Until(() => StoredJobs() == 1, "the task is in its second job");
        host.Interrupt();
        Result interrupted = host.Finish().Expect(130);
        Assert.Contains($"cancel with 'scancel {JobId(interrupted)}'", interrupted.Err);
        Assert.Equal("RUNNING", Queue(JobId(interrupted)));

        Write("gate", "");
        Assert.Contains(" 0 to compute", Tool(Gated.Replace(" --slurm", "")).Expect(0).Err);
    }

    [SkippableFact]
    public void A_refused_submission_gives_the_cause_and_blocks_nothing()
    {
        Connect();
        Result refused = Tool("compare --audit none --method plain --slurm --partition nowhere").Expect(2);
        Assert.Contains("invalid partition specified: nowhere", refused.Err);
        Assert.Contains("Submitted 2 jobs", Tool("compare --audit none --method plain --slurm").Expect(0).Err);
    }

    [SkippableFact]
    public void A_cancelled_run_without_the_cache_fails_and_shows_no_old_number()
    {
        Connect();
        Tool(Plain).Expect(0);
        string[] before = Numbers();
        string Held() => Program("squeue", "--noheader", "--partition=urgent", "--states=PD", "--format=%F").Out.Trim();
        Running host = Start($"{Plain} --no-cache --slurm --partition urgent --sbatch-option=--hold --jobs-per-task 1");
        Running.Until(() => Held().Length > 0, "the job is held");
        Program("scancel", Held()).Expect(0);
        string said = host.Finish().Expect(1).Err;
        Assert.Contains("2 jobs did not finish, because the task was cancelled", said);
        Assert.DoesNotContain("jobs done", said);
        Assert.Equal(("failed", ""), (Scores()[0]["status"], Scores()[0]["l1"]));

        Assert.Contains("2 reused", Tool(Plain).Expect(0).Err);
        Assert.Equal(before, Numbers());
        Assert.Contains("2/2 jobs done", Tool($"{Plain} --no-cache --slurm").Expect(0).Err);
    }

    [SkippableTheory]
    [InlineData("", "kept")]
    [InlineData("--sbatch-option=--export=NONE", "unset")]
    public void A_task_runs_the_submitters_interpreter_and_runtime(string option, string otherVariable)
    {
        Connect();
        UseOwnInterpreter();
        string runtime = Path.GetFullPath("../../..", RuntimeEnvironment.GetRuntimeDirectory());
        Variables["DOTNET_ROOT"] = Directory.CreateSymbolicLink(PathOf("own dotnet"), runtime).FullName;
        (Variables["SBATCH_EXPORT"], Variables["OTHER"]) = ("NONE", "kept");
        string said = Tool($"{External} {option}").Expect(0).Err;
        Assert.Contains($"own interpreter, {PathOf("own dotnet")}, {otherVariable}", said);
    }

    [SkippableFact]
    public void A_node_that_lacks_the_interpreter_takes_no_other()
    {
        Connect();
        UseOwnInterpreter();
        string id = JobId(Tool($"{External} --detach --sbatch-option=--hold").Expect(0));
        File.Delete(PathOf("own bin/python3"));
        Program("scontrol", "release", id).Expect(0);
        Running.Until(() => Queue(id) == "", "the task has run");
        Assert.Contains($"submitted to run with {PathOf("own bin/python3")}", Tool("report results").Expect(1).Err);
    }

    [SkippableFact]
    public void A_second_cluster_neither_fails_queued_jobs_nor_submits_them_again()
    {
        Connect();
        using var second = new ScratchCluster();
        string id = JobId(Tool($"{Plain} --slurm --detach --sbatch-option=--hold").Expect(0));
        Variables["SLURM_CONF"] = second.Configuration();
        Assert.Contains($"The state of Slurm job {id} is unknown", Tool("report results").Expect(1).Err);
        Assert.Contains("2 on Slurm in an unknown state, 0 to compute", Tool($"{Plain} --slurm").Expect(1).Err);
        Assert.Equal(0, StoredJobs());

        Connect();
        Program("scontrol", "release", id).Expect(0);
        Assert.Contains(" 0 to compute", Tool($"{Plain} --slurm").Expect(0).Err);
    }

    [SkippableFact]
    public void A_variable_cannot_send_the_jobs_to_another_cluster()
    {
        Connect();
        Variables["SBATCH_CLUSTERS"] = "elsewhere";
        Assert.Contains("SBATCH_CLUSTERS=elsewhere", Tool($"{Plain} --slurm").Expect(2).Err);
        Assert.False(Directory.Exists(PathOf("results")));
    }

    [SkippableFact]
    public void Without_file_locks_two_runs_submit_once_and_a_killed_one_blocks_nothing()
    {
        Connect();
        Variables["DOTNET_SYSTEM_IO_DISABLEFILELOCKING"] = "1";
        Shadow("sbatch", $"""
            echo >> calls
            for _ in $(seq 600); do [ -e gate ] || sleep 0.1; done
            exec {Needs.Program("sbatch")} "$@"
            """);
        Running[] runs = [Start($"{Plain} --slurm"), Start($"{Plain} --slurm")];
        Running.Until(() => File.Exists(PathOf("calls")), "one run is in sbatch");

        // Time for the other to follow, if nothing stops it.
        Thread.Sleep(2000);
        Write("gate", "");
        Array.ForEach(runs, run => run.Finish().Expect(0));
        Assert.Equal("\n", Read("calls"));

        Shadow("sbatch", "kill -9 $PPID");
        Tool($"{Plain} --slurm --no-cache").Expect(137);
        Tool(Plain).Expect(0);
    }

    private void Shadow(string program, string script)
    {
        Write($"own bin/{program}", $"#!/bin/sh\n{script}\n");
        Program("chmod", "+x", $"own bin/{program}").Expect(0);
        Variables["PATH"] = $"{PathOf("own bin")}:{Environment.GetEnvironmentVariable("PATH")}";
    }

    private void UseOwnInterpreter()
    {
        Needs.Program("python3");
        Write("external/plugin.json", """{ "command": ["python3"] }""");
        Shadow("python3", """
            cat > /dev/null
            echo "{\"declined\": \"own interpreter, $DOTNET_ROOT, ${OTHER:-unset}\"}"
            """);
    }
}
