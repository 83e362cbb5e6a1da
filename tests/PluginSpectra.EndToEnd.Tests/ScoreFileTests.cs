using System.Text.RegularExpressions;

namespace PluginSpectra.EndToEnd.Tests;

public sealed class ScoreFileTests : Workspace
{
    private void Save(string file, string column, double factor = 1, Func<int, bool>? keep = null)
    {
        var rows = Reference.Column(4, 0.5, column).Select((rho, i) => $"{Reference.Grid[i]} {factor * rho}\n");
        Write(file, string.Concat(rows.Where((_, i) => keep?.Invoke(i) ?? true).Reverse()));
    }

    [Fact]
    public void A_file_gets_the_scores_of_its_method_and_its_name_stays_text()
    {
        Save("=1+1.dat", "kramers");
        Tool("score =1+1.dat --temperature 0.5").Expect(0);
        var row = Assert.Single(Scores());
        Assert.Equal(("'=1+1.dat", ""), (row["method"], row["seconds"]));
        Assert.Equal(0.8053, double.Parse(row["l1"]), 1e-4);

        string report = Read("results/report.md");
        File.Delete(PathOf("=1+1.dat"));
        Tool("report results").Expect(0);
        Assert.Equal(report, Read("results/report.md"));
    }

    [Fact]
    public void Files_are_ranked_beside_methods_and_only_on_their_own_frequencies()
    {
        Save("a/rho.dat", "kramers");
        Save("b/rho.dat", "exact");
        Save("thin.dat", "exact", keep: i => i % 2 == 0);
        const string Command = "score a/rho.dat b/rho.dat - --temperature 0.5 --audit none --method kramers";
        Program("sh", "-c", $"gzip -c thin.dat | \"$0\" {Command}", Built.Tool).Expect(0);

        Assert.Equal(["b/rho.dat", "stdin"], Scores().Where(row => row["rank"] == "1").Select(row => row["method"]));
        Assert.Equal(2, Scores().Count(row => row["method"] == "kramers"));
        Assert.Equal(0.8053, double.Parse(Scores().Single(row => row["method"] == "a/rho.dat")["l1"]), 1e-4);
        Assert.InRange(double.Parse(Scores().Single(row => row["method"] == "stdin")["l1"]), 0, 1e-6);
        Assert.Contains("2 different grids, and nothing was interpolated", Read("results/report.md"));
        Assert.Contains("stdin: ω is read from column 1", Read("results/report.md"));
        Assert.All(Jobs(), job => Assert.Empty(job["warnings"]!.AsArray()));
    }

    [Fact]
    public void Ctrl_C_ends_the_wait_for_input()
    {
        Program("mkfifo", "silent").Expect(0);
        Running tool = StartInterruptible("score silent");

        // Opening a pipe for writing returns once the tool has opened it for reading.
        using var pipe = new FileStream(PathOf("silent"), FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
        tool.Interrupt();
        Assert.Contains("Interrupted.", tool.Finish().Expect(130).Err);
    }

    [Theory]
    [InlineData("exact")]
    [InlineData("Classical:tolerance=1")]
    public void A_file_named_like_a_method_takes_neither_its_label_nor_its_result(string name)
    {
        Save(name, "kramers");
        Tool($"score {name} --temperature 0.5").Expect(0);
        Assert.Equal(($"./{name}", "exact"), (Scores()[0]["method"], Scores()[0]["benchmark"]));
        Assert.Equal(0.8053, double.Parse(Scores()[0]["l1"]), 1e-4);

        Save("later.dat", "exact");
        Tool("score later.dat --temperature 0.5").Expect(0);
        Assert.InRange(double.Parse(Scores()[0]["l1"]), 0, 1e-6);
    }

    [Fact]
    public void The_benchmark_is_computed_on_the_files_own_frequencies()
    {
        Save("uneven.dat", "exact", keep: i => i < 120 || i % 7 == 0);
        Tool("score uneven.dat --temperature 0.5").Expect(0);
        Assert.InRange(double.Parse(Scores()[0]["l1"]), 0, 1e-6);
    }

    [Theory]
    [InlineData(2, "1/2")]
    [InlineData(Math.Tau, "1/2pi")]
    [InlineData(-Math.PI, "-1/pi")]
    [InlineData(1 / Math.PI, "pi")]
    public void Another_convention_is_named_and_never_converted_unasked(double factor, string scale)
    {
        Save("other.dat", "exact", factor);
        string warnings = Tool("score other.dat --temperature 0.5").Expect(0).Err;
        Assert.Equal(scale, Regex.Match(warnings, @"use --scale (\S+)\.").Groups[1].Value);
        Assert.Equal(Math.Abs(factor - 1), double.Parse(Scores()[0]["l1"]), 1e-5);

        Assert.DoesNotContain("convention", Tool($"score other.dat --temperature 0.5 --scale {scale}").Expect(0).Err);
        Assert.InRange(double.Parse(Scores()[0]["l1"]), 0, 1e-6);
    }
}
