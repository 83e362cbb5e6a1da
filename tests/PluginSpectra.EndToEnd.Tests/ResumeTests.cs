using System.Text.RegularExpressions;

namespace PluginSpectra.EndToEnd.Tests;

public sealed class ResumeTests : Workspace
{
    private const string Small = "compare --audit none --method plain:shift=0.3 --temperature 1 2 3";
    private const string Gated = "compare --jobs 1 --benchmark plain --method plain:gated=true,shift=0.1";
    private const string Long = "compare --jobs 2 --benchmark plain --method plain:shift=0.01,seconds=0.02"
        + " --lambda 1 2 3 4 5 6 --temperature 1 2 3 4 5 6 --omega-step 0.02";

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
        const string Respelled =
            "compare --audit none --method PLAIN:seconds=0,Shift=3/10 --temperature 4 3 2e0 1 --omega-max 15 --seed 1";
        Assert.Contains("8 jobs: 6 reused", Tool(Respelled).Expect(0).Err);
        Assert.Contains("6 jobs: 0 reused", Tool($"{Small} --no-cache").Expect(0).Err);
        Assert.NotEqual(first, Read("results/scores.csv"));
    }

    [Fact]
    public void A_moved_plugin_is_reused_and_a_rebuilt_regulator_is_not()
    {
        const string Command = "compare --audit none --method frg:regulator=sloppy frg";
        Tool(Command).Expect(0);
        Copy(Built.Faulty, "moved");
        Variables["PLUGINSPECTRA_PLUGINS"] = "moved";
        Assert.Contains("3 jobs: 3 reused", Tool(Command).Expect(0).Err);
        File.AppendAllText(PathOf("moved/Faulty.dll"), "\0");
        string rebuilt = Tool(Command).Expect(0).Err;
        Assert.Contains("3 jobs: 2 reused", rebuilt);
        Assert.Contains("Not reused: 1 job from another build of sloppy.", rebuilt, StringComparison.OrdinalIgnoreCase);
    }

    [SkippableFact]
    public void The_report_of_another_build_outlives_a_cancelled_rerun()
    {
        Needs.Linux();
        Copy(Built.Faulty, "mine");
        Variables["PLUGINSPECTRA_PLUGINS"] = "mine";
        Write("gate", "");
        Tool(Gated).Expect(0);
        string report = Read("results/report.md");

        File.Delete(PathOf("gate"));
        File.AppendAllText(PathOf("mine/Faulty.dll"), "\0");
        Running host = StartInterruptible(Gated);
        Running.Until(() => StoredJobs() == 3, "the rerun is in its second job");
        host.Interrupt();
        Result cancelled = host.Finish().Expect(130);
        string advice = Regex.Match(cancelled.Err, "comes back with 'pluginspectra (.*)'").Groups[1].Value;
        Assert.Contains("come from another build", Tool(advice).Expect(0).Err);
        Assert.Equal(report, Read("results/report.md"));

        string[] studies = Tool("report results --studies").Expect(0).Out.TrimEnd().Split('\n');
        Assert.Equal(2, studies.Length);
        Assert.All(studies, line => Assert.EndsWith(Gated, line));
        Assert.Contains("no earlier study", Tool("report results --study ../results").Expect(2).Err);
    }

    [SkippableFact]
    public void An_interrupted_run_without_the_cache_shows_no_old_number()
    {
        Needs.Linux();
        Write("gate", "");
        Tool(Gated).Expect(0);
        string[] before = Numbers();

        File.Delete(PathOf("gate"));
        string first = Directory.GetFiles(PathOf("results/jobs"), "*.json")
            .Single(file => !Read(file).Contains("gated=true"));
        string old = Read(first);
        Running host = StartInterruptible($"{Gated} --no-cache");
        Running.Until(() => Read(first) != old, "the first job is computed again");
        host.Interrupt();
        Assert.Contains("no result for 1 job of 2", host.Finish().Expect(130).Err);
        Assert.Empty(Scores());

        Assert.Contains("Reusing 1 result that a run with --no-cache", Tool(Gated).Expect(0).Err);
        Assert.Equal(before, Numbers());
    }

    [SkippableFact]
    public void An_interrupted_run_without_the_cache_shows_no_old_audit()
    {
        Needs.Linux();
        const string Command = "compare --jobs 1 --benchmark plain --method plain:shift=0.1 --audit plain:gated=true";
        Write("gate", "");
        Tool(Command).Expect(0);
        Assert.NotEqual("", Scores()[0]["audit_l1"]);

        File.Delete(PathOf("gate"));
        string last = Directory.GetFiles(PathOf("results/jobs"), "*.json")
            .Single(job => Read(job).Contains("shift=0.1"));
        string old = Read(last);
        Running host = StartInterruptible($"{Command} --no-cache");
        Running.Until(() => Read(last) != old, "only the audit is left");
        host.Interrupt();
        host.Finish().Expect(130);
        Assert.Equal("", Scores()[0]["audit_l1"]);
    }

    [Fact]
    public void Failures_are_tried_again_and_declines_are_not()
    {
        const string Command = "compare --audit none --method fault:way=throw fault:way=decline";
        Tool(Command).Expect(1);
        Assert.Contains("3 jobs: 2 reused, 1 to compute", Tool(Command).Expect(1).Err);
    }

    [SkippableFact]
    public void Ctrl_C_reports_on_what_is_done()
    {
        Needs.Linux();
        const string Command = "compare --audit none --jobs 1 --method plain plain:gated=true";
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
            () => Directory.Exists(PathOf("results")),
            () => StoredJobs() >= 5,
            () => StoredJobs() >= 30,
            () => StoredJobs() >= 60,
            () => Directory.Exists(PathOf("results/spectra")),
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
        string[] own =
            ["results/notes.txt", "results/jobs/mine.json", "results/spectra/mine.csv", "results/figures/mine.svg"];
        Array.ForEach(own, file => Write(file, "mine"));
        Write(jobs[0], Read(jobs[0])[..5000]);
        Write(jobs[1], Read(jobs[1]).Replace("\"rho\":\"", "\"rho\":\"AAAA"));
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
        Result trial = Program(Needs.Program("unshare"), "-rm", "mount", "-t", "tmpfs", "none", "disk");
        Needs.That(trial.Code == 0, "the right to mount a small disk");
        string script = $"""
            mount -t tmpfs -o size={size} none disk && "$0" {Long} --out disk
            code=$?; cp -r disk results; exit $code
            """;
        Result full = Program("unshare", "-rm", "sh", "-c", script, Built.Tool).Expect(2);
        Assert.Contains("No space left on device", full.Err);
        Assert.DoesNotContain(": 0 reused", Tool(Long).Expect(0).Err);
        Assert.Equal(Undisturbed(Long), Numbers());
    }

    [SkippableFact]
    public void A_quota_that_shows_only_when_flushing_replaces_no_good_file()
    {
        Needs.Linux();
        string quota = Path.Combine(Built.Root, "tests/fixtures/full-quota.c");
        Program(Needs.Program("cc"), "-shared", "-fPIC", "-o", "quota.so", quota).Expect(0);
        Tool(Small).Expect(0);
        Dictionary<string, string> Files() =>
            Directory.GetFiles(PathOf("results"), "*.*", SearchOption.AllDirectories).ToDictionary(file => file, Read);
        var before = Files();

        Variables["LD_PRELOAD"] = PathOf("quota.so");
        Result refused = Tool($"{Small} --no-cache");
        Assert.Equal(before, Files());
        Assert.Contains("quota exceeded", refused.Expect(2).Err);
        Assert.Contains("quota exceeded", Tool($"{Small} --out new").Expect(2).Err);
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
