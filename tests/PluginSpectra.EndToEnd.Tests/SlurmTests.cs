using System.Text.RegularExpressions;

namespace PluginSpectra.EndToEnd.Tests;

public sealed class SlurmTests(ScratchCluster cluster) : Workspace, IClassFixture<ScratchCluster>
{
    private const string Gated = "compare --benchmark plain --method plain:gated=true,shift=0.1 --slurm";

    private void Connect()
    {
        Variables["SLURM_CONF"] = cluster.Configuration();
        UseFixtures();
    }

    private static string JobId(Result result) => Regex.Match(result.Err, @"as Slurm job (\d+)").Groups[1].Value;

    private string Queue(string id, string format = "%T") => Program("squeue", "--noheader", "--array", $"--jobs={id}", $"--format={format}").Out.Trim();

    [SkippableFact]
    public void A_cluster_gives_the_numbers_of_a_local_run_whatever_the_paths()
    {
        Connect();
        const string Folder = "it's a \"folder\" $HOME `id` %j \\n";
        const string Command = "compare --method classical:tolerance=0.05 frg plain --temperature 0.5 1";
        Copy(Built.Faulty, "my 'plugins'");
        Variables["PLUGINSPECTRA_PLUGINS"] = "my 'plugins'";
        Variables["SQUEUE_PARTITION"] = "urgent";

        // This cluster's MaxArraySize is 5.
        Assert.Contains("8 jobs in 5 tasks", Tool($"{Command} --slurm --jobs-per-task 1 --out", Folder).Expect(0).Err);
        Tool(Command).Expect(0);
        Assert.Equal(Numbers(), Numbers(Folder));
        Assert.DoesNotContain("Submitted", Tool($"{Command} --slurm --out", Folder).Expect(0).Err);
    }

    [SkippableFact]
    public void Detached_jobs_carry_their_options_and_are_collected_without_submitting_again()
    {
        Connect();
        Write("study.toml", "methods = ['plain']\n[slurm]\npartition = 'urgent'\naccount = 'theory'\ntime = 5\nmemory = '300M'\noptions = ['--comment=a \"b\" $c']");
        Result first = Tool("run study.toml --slurm --detach --time 7 --sbatch-option=--hold").Expect(0);
        string id = JobId(first);
        Assert.Contains("2 jobs in 1 task", first.Err);
        Assert.Equal("urgent|theory|7:00|300M|a \"b\" $c|PENDING", Queue(id, "%P|%a|%l|%m|%k|%T"));
        Assert.Contains("2 still queued on Slurm, 0 to compute", Tool("run study.toml --slurm --detach").Expect(0).Err);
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
        Assert.Contains("invalid partition specified: nowhere", Tool("compare --method plain --slurm --partition nowhere").Expect(2).Err);
        Assert.Contains("Submitted 2 jobs", Tool("compare --method plain --slurm").Expect(0).Err);
    }
}
