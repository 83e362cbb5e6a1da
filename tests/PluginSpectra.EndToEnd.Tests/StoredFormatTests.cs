namespace PluginSpectra.EndToEnd.Tests;

/// <summary>Released versions wrote the folders under fixtures/stores. Never edit or regenerate them.</summary>
public sealed class StoredFormatTests : Workspace
{
    private void Use(string store) => Copy(Path.Combine(Built.Root, "tests/fixtures/stores", store), "results");

    [Theory]
    [InlineData("format-1", 0, "1-spectra 2-shape 3-poles lambda4_T1_gamma0.5_w1_regulators1_flow")]
    [InlineData("format-1-file", 0, "lambda0_T1_gamma0.5_w1")]
    [InlineData("format-1-timeout", 1, "")]
    [InlineData("format-2", 0, "lambda4_T0.05_gamma0.5_w1")]
    public void A_released_format_opens_whole(string store, int exitCode, string figures)
    {
        Use(store);
        var stored = Scores();
        File.Delete(PathOf("results/scores.csv"));
        Assert.DoesNotContain("incomplete", Tool("report results").Expect(exitCode).Err);
        Assert.NotEmpty(stored);
        Assert.Equal(stored.Count, Scores().Count);
        foreach (var (old, now) in stored.Zip(Scores()))
        {
            // The first release counted only noise in an uncertainty, so that may have grown, and made a tie.
            old.Remove("rank", out string? rank);
            Assert.True(now["rank"] == rank || int.Parse(now["rank"]) < int.Parse(rank!));
            var cells = old.ToLookup(cell => cell.Key.EndsWith("_error", StringComparison.Ordinal));
            Assert.All(cells[false], cell => Assert.True(Alike(cell.Value, now[cell.Key]), $"{cell}: {now[cell.Key]}"));
            Assert.All(
                cells[true].Where(cell => cell.Value != ""),
                cell => Assert.InRange(double.Parse(now[cell.Key]), double.Parse(cell.Value) * (1 - 1e-9), 1));
        }

        Assert.All(
            figures.Split(' ', StringSplitOptions.RemoveEmptyEntries),
            figure => Assert.Contains("<polyline", Read($"results/figures/{figure}.svg")));

        static bool Alike(string old, string now) =>
            old == now || (double.TryParse(old, out double value) && Math.Abs(double.Parse(now) / value - 1) < 1e-9);
    }

    [Theory]
    [InlineData("report results")]
    [InlineData("compare --method exact")]
    public void A_newer_format_is_refused_and_left_alone(string command)
    {
        Use("format-1");
        string newer = Read("results/results.json").Replace("\"formatVersion\": 1", "\"formatVersion\": 99");
        Write("results/results.json", newer);
        Assert.Contains("newer pluginspectra", Tool(command).Expect(2).Err);
        Assert.Equal(newer, Read("results/results.json"));
    }
}
