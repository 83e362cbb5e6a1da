namespace PluginSpectra.EndToEnd.Tests;

/// <summary>What is remembered to save time must never outlive what it stands for.</summary>
public sealed class RerunTests : Workspace
{
    private const string Command = "compare --audit none --omega-step 0.02 --method two-loop frg";

    private DateTime Written(string file) => File.GetLastWriteTimeUtc(PathOf($"results/{file}"));

    [Fact]
    public void An_unchanged_report_is_left_alone_and_printed_again()
    {
        Result first = Tool(Command).Expect(0);
        DateTime written = Written("results.json");
        Result again = Tool(Command).Expect(0);
        Assert.Equal((first.Out, written), (again.Out, Written("results.json")));
        Assert.Contains("3 jobs: 3 reused", again.Err);
        Assert.Contains("warning: two-loop", again.Err);
    }

    [Fact]
    public void Any_change_brings_the_report_up_to_date()
    {
        Tool(Command).Expect(0);
        string[] numbers = Numbers();
        string spectrum = $"results/{Scores()[0]["spectrum"]}";
        string csv = Read(spectrum);
        File.Delete(PathOf(spectrum));
        Tool(Command).Expect(0);
        Assert.Equal(csv, Read(spectrum));

        Write("results/scores.csv", "edited");
        Tool(Command).Expect(0);
        Assert.Equal(numbers, Numbers());

        // Damage that neither the size nor the time shows.
        string job = Directory.GetFiles(PathOf("results/jobs"), "*.json")[0];
        DateTime time = File.GetLastWriteTimeUtc(job);
        File.WriteAllText(job, Read(job).Replace("\"seconds\"", "\"Seconds\""));
        File.SetLastWriteTimeUtc(job, time);
        Assert.Contains("2 reused, 1 to compute", Tool(Command).Expect(0).Err);

        Tool($"{Command} --max l1=0.01").Expect(1);
        Tool($"{Command} --max l1=0.01").Expect(1);
    }

    [Fact]
    public void A_study_file_that_changes_under_one_command_gets_its_own_report()
    {
        foreach (int temperature in new[] { 1, 2 })
        {
            Write("s.toml", $"methods = 'frg'\naudit = 'none'\ncases.temperature = {temperature}");
            Assert.Contains($"T = {temperature},", Tool("run s.toml --omega-step 0.02").Expect(0).Out);
        }
    }

    [Fact]
    public void The_catalog_and_the_precompiled_code_follow_the_shipped_files()
    {
        Variables["XDG_CACHE_HOME"] = PathOf("cache");
        Copy(Built.ToolFolder, "tool");
        string List() => Program(PathOf($"tool/{Path.GetFileName(Built.Tool)}"), "list").Expect(0).Out;
        string listed = List();
        Assert.Equal(listed, List());

        string cache = Assert.Single(Directory.GetFiles(PathOf("cache/pluginspectra")));
        File.WriteAllBytes(cache, File.ReadAllBytes(cache)[..^100]);
        Assert.Equal(listed, List());

        // Another plugin under this one's file name.
        File.Copy(
            PathOf("tool/plugins/Kramers/PluginSpectra.Methods.Kramers.dll"),
            PathOf("tool/plugins/Heom/PluginSpectra.Methods.Heom.dll"),
            overwrite: true);
        Assert.Contains("\n  heom ", listed);
        Assert.DoesNotContain("\n  heom ", List());
    }
}
