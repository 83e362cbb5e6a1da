using System.Text.RegularExpressions;

namespace PluginSpectra.EndToEnd.Tests;

/// <summary>The folders under fixtures/stores were written by released versions. Never edit or regenerate them.</summary>
public sealed class StoredFormatTests : Workspace
{
    public StoredFormatTests() => Copy(Path.Combine(Built.Root, "tests/fixtures/stores/format-1"), "results");

    [Fact]
    public void Format_1_opens_whole()
    {
        var stored = Scores();
        File.Delete(PathOf("results/scores.csv"));
        Result result = Tool("report results").Expect(1);
        Assert.DoesNotContain("incomplete", result.Err);
        Assert.Equal(["declined", "failed", "ok"], stored.Select(row => row["status"]).Distinct().Order());
        Assert.Equal(stored.Count, Scores().Count);
        foreach (var (old, now) in stored.Zip(Scores()))
        {
            Assert.All(old, cell => Assert.True(
                cell.Value == now[cell.Key] || (double.TryParse(cell.Value, out double value) && Math.Abs(double.Parse(now[cell.Key]) / value - 1) < 1e-9), $"{cell} is now {now[cell.Key]}"));
        }

        Assert.All(["1-spectra", "2-shape", "3-poles"], figure => Assert.Contains("<polyline", Read($"results/figures/{figure}.svg")));
        Assert.NotEmpty(Directory.GetFiles(PathOf("results/figures"), "*_flow.svg"));
    }

    [Theory]
    [InlineData("report results")]
    [InlineData("compare --method exact")]
    public void A_newer_format_is_refused_and_left_alone(string command)
    {
        string newer = Regex.Replace(Read("results/results.json"), "\"formatVersion\": 1", "\"formatVersion\": 99");
        Write("results/results.json", newer);
        Assert.Contains("newer pluginspectra", Tool(command).Expect(2).Err);
        Assert.Equal(newer, Read("results/results.json"));
    }
}
