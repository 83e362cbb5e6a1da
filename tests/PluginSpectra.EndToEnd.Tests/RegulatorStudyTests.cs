namespace PluginSpectra.EndToEnd.Tests;

public sealed class RegulatorStudyTests : Workspace
{
    public RegulatorStudyTests() => UseFixtures();

    // The toy's ω² lies 0.02 ln²(2α′) above the free one, so α′ = 0.5 is both exact and stationary.
    [Fact]
    public void The_report_finds_the_optimum_and_the_divergence()
    {
        Write("scan.toml", """
            benchmarks = ["plain", "plain:shift=0.1"]
            [[methods]]
            name = "toy"
            regulator-options = { alpha-prime = { from = 0.125, to = 4, count = 6, scale = "log" } }
            """);
        Assert.Contains("Regulator spread is not always an honest error bar", Tool("run scan.toml").Expect(1).Prose());
        string report = Read("results/report.md");
        Assert.Contains("| plain | 0.5 | 0.5 | 0.5 |", report);
        Assert.Contains("| plain:shift=0.1 | 0.125 and 2, tied (edge) |", report);
        Assert.Contains("least sensitive: 0.5.", report);
        Assert.Matches(@"\| plain \|.*\| 100% \| yes \|", report);
        Assert.Matches(@"\| plain:shift=0\.1 \|.*\| no \|", report);
        Assert.Contains("| toy α′=4 | 1.5 |", report);
    }

    [Fact]
    public void The_built_in_study_takes_in_a_dropped_in_regulator()
    {
        Write("mine.toml", Tool("run regulators --print").Expect(0).Out);
        string jobs = Tool("run mine.toml --dry-run").Expect(0).Out;
        Assert.Equal(jobs, Tool("run regulators --dry-run").Out);
        Assert.All(
            ["sloppy at", "cs-damping at", "drude,regulator.alpha-prime=2 at"],
            setting => Assert.Contains($"frg:regulator={setting}", jobs));
        Assert.False(Directory.Exists(PathOf("results")));
    }

    [Fact]
    public void The_study_of_benchmarks_covers_the_six_cases() =>
        Assert.Equal(6, Tool("run benchmarks --dry-run").Expect(0).Out.Split("heom at").Length - 1);
}
