using PluginSpectra.Harness.Running.Slurm;
using PluginSpectra.Harness.Store;
using PluginSpectra.Harness.Studies;
using PluginSpectra.Harness.Workers;

namespace PluginSpectra.Harness.Tests;

/// <summary>What a real Slurm cannot show in seconds, on a clock that skips each pause.</summary>
public sealed class ClusterTests : IDisposable
{
    private const string Usual = "ClusterName = alpha\nMinJobAge = 300 sec\nPrivateData = none\n";

    private static readonly Job Job = new(Reference.Oscillator(4, 1), new(3, 0.02), Samples.Method("m"), 1);
    private static readonly Outcome Good = new(JobStatus.Ok, 1, Spectrum: Samples.Spectrum([1, 2, 3]));

    private readonly Scratch scratch = new();
    private readonly SkippingClock clock = new();
    private readonly List<string> notes = [];
    private readonly OutputFolder folder;
    private string configuration = Usual;
    private Func<string> sbatch = () => "7\n";

    // The task and its state, as squeue prints them, or null for an empty reply.
    private Func<string?> squeue = () => "0|PENDING";

    public ClusterTests() => folder = OutputFolder.Create(scratch.Root);

    private JobStatus? Status => folder.Jobs.Find(Job)?.Outcome.Status;

    private string Record => Directory.GetFiles(scratch.Root, "open.json", SearchOption.AllDirectories).Single();

    public void Dispose() => scratch.Dispose();

    private string Answer(string program, string[] arguments) => program switch
    {
        "scontrol" => configuration,
        "sbatch" => sbatch(),
        _ => squeue() is { } task ? $"{Path.GetFileName(Path.GetDirectoryName(Record))}|7|{task}\n" : "",
    };

    private Cluster Collected()
    {
        var cluster = new Cluster(folder, new Observer(notes), new(Answer), clock);
        cluster.Collect(mustKnow: true);
        return cluster;
    }

    private Cluster Submitted()
    {
        Cluster cluster = Collected();
        cluster.Submit([Job], Array.Empty<double>().ToLookup(_ => ""), SlurmSettings.None, WorkerLimits.Default, true);
        return cluster;
    }

    private void SubmitAndWait() => Submitted().Wait(new HashSet<string> { Job.Key() }, CancellationToken.None);

    private string Finish()
    {
        folder.Jobs.Save(Job, Good, cores: 1);
        return "0|COMPLETED";
    }

    [Fact]
    public void A_result_that_shows_a_minute_after_its_task_is_waited_for()
    {
        squeue = () => clock.Seconds < 60 ? "0|COMPLETED" : Finish();
        SubmitAndWait();
        Assert.Equal(JobStatus.Ok, Status);
        Assert.DoesNotContain(notes, note => note.Contains("did not finish"));
    }

    [Fact]
    public void A_result_that_never_shows_fails_its_job()
    {
        squeue = () => "0|COMPLETED";
        Submitted();
        Collected().SayWhatIsQueued();
        Assert.Contains("cannot be seen here yet", notes[^1]);
        Assert.Null(Status);
        clock.Seconds += 70;
        Assert.Empty(Collected().Queued());
        Assert.Equal(JobStatus.Failed, Status);
    }

    [Fact]
    public void Waiting_outlasts_a_failover()
    {
        squeue = () => clock.Seconds < 600 ? throw new InputException("squeue refused.") : Finish();
        SubmitAndWait();
        Assert.Equal(JobStatus.Ok, Status);
        Assert.Single(notes, note => note.Contains("Trying again"));
    }

    [Fact]
    public void An_outage_without_end_fails_no_job()
    {
        squeue = () => throw new InputException("squeue refused.");
        Assert.Throws<InputException>(SubmitAndWait);
        Assert.Null(Status);
        Assert.True(File.Exists(Record));
    }

    [Fact]
    public void One_empty_reply_does_not_end_a_task_that_was_just_running()
    {
        squeue = () => clock.Seconds switch { < 1000 => "0|RUNNING", < 1100 => null, _ => Finish() };
        SubmitAndWait();
        Assert.Equal(JobStatus.Ok, Status);
        Assert.Single(notes, note => note.Contains("is unknown"));
    }

    [Fact]
    public void A_line_for_the_whole_array_counts_for_each_task()
    {
        Submitted();
        (squeue, clock.Seconds) = (() => "0-4|PENDING", 1000);
        Assert.Single(Collected().Queued());
    }

    [Theory]
    [InlineData("alpha", "beta", false, "another cluster, 'alpha'")]
    [InlineData("none", "accounts,jobs", true, "Let someone collect it")]
    public void A_task_out_of_sight_is_unknown_until_its_results_come(string old, string now, bool other, string note)
    {
        SubmitAndVanish(other);
        configuration = Usual.Replace(old, now);
        Assert.Equal([Job.Key()], Collected().OutOfSight());
        Assert.Contains(note, notes[^1]);
        Assert.Null(Status);

        Finish();
        Assert.Empty(Collected().OutOfSight());
    }

    [Theory]
    [InlineData("none", true)]
    [InlineData("jobs", false)]
    public void A_task_that_squeue_would_show_has_left_the_queue(string privateData, bool byAnother)
    {
        SubmitAndVanish(byAnother);
        configuration = Usual.Replace("none", privateData);
        Assert.Empty(Collected().OutOfSight());
        Assert.Contains("left the queue", folder.Jobs.Find(Job)!.Outcome.Reason);
    }

    [Fact]
    public void The_cluster_that_sbatch_names_is_recorded()
    {
        sbatch = () => "7;beta\n";
        SubmitAndVanish(byAnother: false);
        Assert.Single(Collected().OutOfSight());
        Assert.Contains("'beta'", notes[^1]);
    }

    [Fact]
    public void A_submission_of_the_first_release_is_collected()
    {
        Submitted();
        string name = Path.GetFileName(Path.GetDirectoryName(Record))!;
        File.WriteAllText(Record, $$"""
            {"name":"{{name}}","jobId":"7","submitted":"2026-01-01T00:00:00Z","tasks":[["{{Job.Key()}}"]]}
            """);
        squeue = () => "0|COMPLETED";
        Assert.Single(Collected().Queued());
        squeue = Finish;
        Assert.Empty(Collected().Queued());
    }

    [Theory]
    [InlineData("AssocMaxSubmitJobLimit", true)]
    [InlineData("QOSMaxSubmitJobPerUserLimit", true)]
    [InlineData("Job violates accounting/QOS policy (job submit limit, user's size and/or time limits)", true)]
    [InlineData("invalid partition specified", false)]
    public void A_limit_on_submitted_jobs_names_the_way_out(string refusal, bool named)
    {
        sbatch = () => throw new InputException($"sbatch refused: {refusal}");
        Assert.Equal(named, Assert.Throws<InputException>(Submitted).Message.Contains("--jobs-per-task above 1"));
    }

    [Theory]
    [InlineData("--cluster=beta")]
    [InlineData("--clusters=beta")]
    [InlineData("--job=mine")]
    [InlineData("--arr=1-2")]
    [InlineData("-Mbeta")]
    [InlineData("-HMbeta")]
    public void No_spelling_of_a_reserved_option_passes(string option) => Assert.Contains(
        "not available", Assert.Throws<InputException>(() => SlurmSettings.CheckOption(option)).Message);

    [Theory]
    [InlineData("--cluster-constraint=fast")]
    [InlineData("--wait-all-nodes=1")]
    [InlineData("-pMain")]
    [InlineData("-H")]
    public void Its_neighbours_pass(string option) => Assert.Equal(option, SlurmSettings.CheckOption(option));

    private void SubmitAndVanish(bool byAnother)
    {
        Submitted();
        if (byAnother)
        {
            File.WriteAllText(Record, File.ReadAllText(Record).Replace($"\"{Environment.UserName}\"", "\"someone\""));
        }

        (squeue, clock.Seconds) = (() => null, 1000);
    }

    private sealed class SkippingClock : TimeProvider
    {
        private readonly DateTimeOffset start = DateTimeOffset.UtcNow;

        public double Seconds { get; set; }

        public override DateTimeOffset GetUtcNow() => start.AddSeconds(Seconds);

        public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period)
        {
            Seconds += dueTime.TotalSeconds;
            return base.CreateTimer(callback, state, TimeSpan.Zero, period);
        }
    }

    private sealed class Observer(List<string> notes) : Running.IRunObserver
    {
        public void Note(string message) => notes.Add(message);

        public void Advance(double done, int total)
        {
        }

        public void RunsAlone(Job job, JobLog log)
        {
        }

        public void Finished(Job job, Outcome outcome, string[] lines, string? file)
        {
        }
    }
}
