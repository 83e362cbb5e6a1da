namespace PluginSpectra.EndToEnd.Tests;

public sealed class ResumeTests : Workspace
{
    private const string Small = "compare --method plain:shift=0.3 --temperature 1 2 3";
    private const string Long = "compare --jobs 2 --benchmark plain --method plain:shift=0.01,seconds=0.02 --lambda 1 2 3 4 5 6 --temperature 1 2 3 4 5 6";

    public ResumeTests() => UseFixtures();

    private string[] Undisturbed(string command)
    {
        Tool($"{command} --out undisturbed").Expect(0);
        return Numbers("undisturbed");
    }

    [Fact]
    public void Only_what_is_missing_is_computed()
    {
        Assert.Contains("6 jobs: 0 reused", Tool(Small).Expect(0).Err);
        string first = Read("results/scores.csv");
        Assert.Contains("6 jobs: 6 reused, 0 to compute", Tool(Small).Expect(0).Err);
        Assert.Equal(first, Read("results/scores.csv"));
        Assert.Contains("8 jobs: 6 reused", Tool("compare --method PLAIN:seconds=0,Shift=3/10 --temperature 4 3 2e0 1 --omega-max 15 --seed 1").Expect(0).Err);
        Assert.Contains("6 jobs: 0 reused", Tool($"{Small} --no-cache").Expect(0).Err);
        Assert.NotEqual(first, Read("results/scores.csv"));
    }

    [Fact]
    public void A_moved_plugin_is_reused_and_a_rebuilt_regulator_is_not()
    {
        const string Command = "compare --method frg:regulator=sloppy frg";
        Tool(Command).Expect(0);
        Copy(Built.Faulty, "moved");
        Variables["PLUGINSPECTRA_PLUGINS"] = "moved";
        Assert.Contains("3 jobs: 3 reused", Tool(Command).Expect(0).Err);
        File.AppendAllText(PathOf("moved/Faulty.dll"), "\0");
        Assert.Contains("3 jobs: 2 reused", Tool(Command).Expect(0).Err);
    }

    [Fact]
    public void Failures_are_tried_again_and_declines_are_not()
    {
        Tool("compare --method fault:way=throw fault:way=decline").Expect(1);
        Assert.Contains("3 jobs: 2 reused, 1 to compute", Tool("compare --method fault:way=throw fault:way=decline").Expect(1).Err);
    }

    [SkippableFact]
    public void Ctrl_C_reports_on_what_is_done()
    {
        Needs.Linux();
        const string Command = "compare --jobs 1 --method plain plain:gated=true";
        Running host = StartInterruptible(Command);
        Running.Until(() => StoredJobs() == 2, "two jobs are stored");
        host.Interrupt();
        Assert.Contains("no result for 1 job of 3", host.Finish().Expect(130).Err);
        Assert.Equal("plain", Assert.Single(Scores())["method"]);
        Write("gate", "");
        Assert.Contains("2 reused, 1 to compute", Tool(Command).Expect(0).Err);
    }

    [Fact]
    public void After_kills_at_any_stage_the_scores_are_those_of_an_undisturbed_run()
    {
        Func<bool>[] moments =
        [
            () => Directory.Exists(PathOf("results")), () => StoredJobs() >= 5, () => StoredJobs() >= 30, () => StoredJobs() >= 60, () => Directory.Exists(PathOf("results/spectra")),
            () => File.Exists(PathOf("results/scores.csv")),
        ];
        foreach (Func<bool> moment in moments)
        {
            Running host = Start(Long);
            Running.Until(moment, "the moment to kill");
            host.Kill();
            host.Finish();
        }

        Tool(Long).Expect(0);
        Assert.Equal(Undisturbed(Long), Numbers());
    }

    [Fact]
    public void Damaged_files_are_made_again_and_the_users_own_stay()
    {
        Tool(Small).Expect(0);
        string[] before = Numbers(), jobs = Directory.GetFiles(PathOf("results/jobs"), "*.json");
        string spectrum = $"results/{Scores()[0]["spectrum"]}", values = Read(spectrum);
        string[] own = ["results/notes.txt", "results/jobs/mine.json", "results/spectra/mine.csv", "results/figures/mine.svg"];
        Array.ForEach(own, file => Write(file, "mine"));
        Write(jobs[0], Read(jobs[0])[..5000]);
        Write(jobs[1], Read(jobs[1]).Replace("\"rho\":[", "\"rho\":[1"));
        File.Copy(jobs[3], jobs[2], overwrite: true);
        Write(spectrum, values.Replace("\n0.02,", "\n0.02,9"));
        Assert.Contains("no result for 3 jobs", Tool("report results").Expect(1).Err);
        Write("results/results.json", Read("results/results.json")[..300]);
        Assert.Contains("is damaged", Tool("report results").Expect(2).Err);

        Assert.Contains("3 reused, 3 to compute", Tool(Small).Expect(0).Err);
        Assert.Equal(before, Numbers());
        Assert.Equal(values, Read(spectrum));
        Assert.All(own, file => Assert.Equal("mine", Read(file)));
    }

    [Fact]
    public void Another_programs_report_is_not_overwritten()
    {
        Write("results/report.md", "mine");
        Assert.Contains("would be overwritten", Tool(Small).Expect(2).Err);
        Assert.Equal("mine", Read("results/report.md"));
    }

    [SkippableTheory]
    [InlineData("200k")]
    [InlineData("4m")]
    public void After_a_full_disk_the_next_run_finishes(string size)
    {
        Directory.CreateDirectory(PathOf("disk"));
        Needs.That(Program(Needs.Program("unshare"), "-rm", "mount", "-t", "tmpfs", "none", "disk").Code == 0, "the right to mount a small disk");
        Result full = Program("unshare", "-rm", "sh", "-c", $"mount -t tmpfs -o size={size} none disk && \"$0\" {Long} --out disk; code=$?; cp -r disk results; exit $code", Built.Tool).Expect(2);
        Assert.Contains("No space left on device", full.Err);
        Assert.DoesNotContain(": 0 reused", Tool(Long).Expect(0).Err);
        Assert.Equal(Undisturbed(Long), Numbers());
    }

    [Fact]
    public void Two_runs_share_a_folder()
    {
        Running[] runs = [Start(Long), Start(Long), Start(Small)];
        Array.ForEach(runs, run => run.Finish().Expect(0));
        string written = Read("results/scores.csv");
        Tool("report results").Expect(0);
        Assert.Equal(written, Read("results/scores.csv"));
        Assert.Contains("72 reused", Tool(Long).Expect(0).Err);
        Assert.Equal(Undisturbed(Long), Numbers());
    }
}
