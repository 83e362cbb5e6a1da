using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace PluginSpectra.EndToEnd.Tests;

public sealed class CompareTests : Workspace
{
    // The paper's cases are scored on eight times as many frequencies as the references have.
    private static readonly FrequencyGrid ScoringGrid = FrequencyGrid.Uniform(0.0025, 6000);

    internal static double[] OnUsualGrid(double[] rho) => [.. rho.Chunk(8).Select(eight => eight[^1])];

    private void UseGerman()
    {
        Variables["LC_ALL"] = Variables["LANG"] = "de_DE.UTF-8";
        Variables["DOTNET_SYSTEM_GLOBALIZATION_INVARIANT"] = "0";
    }

    [Fact]
    public void The_default_comparison_ranks_every_method_and_writes_the_report()
    {
        Result result = Tool("compare").Expect(0);
        var scores = Scores();
        (string Method, string Column, double Allowed)[] expected =
        [
            ("exact", "exact", 1e-6), ("classical", "kramers", 0.02), ("gsa", "gsa_static", 0.03),
            ("frg:regulator=hb-cs", "frg_hb_cs_0.25", 1e-3), ("frg:regulator=cs-damping", "frg_cs_damping", 1e-3),
        ];
        Assert.Equal(expected.Select(entry => entry.Method), scores.Select(row => row["method"]));
        double[][] spectra = [.. scores.Select(row => Rho(Read($"results/{row["spectrum"]}")))];
        foreach (var (row, rho, (method, column, allowed)) in scores.Zip(spectra, expected))
        {
            Assert.InRange(Reference.L1(Reference.Grid, OnUsualGrid(rho), Reference.Column(4, 1, column)), 0, allowed);
            Assert.Equal(Reference.L1(ScoringGrid, rho, spectra[0]), double.Parse(row["l1"]), 1e-12);
            Assert.Contains(method, result.Out);
        }

        Assert.Contains("](figures/lambda4_T1_gamma0.06_w1.svg)", Read("results/report.md"));
        Assert.All(
            Directory.GetFiles(PathOf("results/figures")),
            figure => Assert.Equal("svg", XDocument.Load(figure).Root!.Name.LocalName));
        JsonNode options = JsonNode.Parse(Read("results/results.json"))!["study"]!["methods"]![3]!["options"]!;
        Assert.Equal(0.25, (double)options["regulator.alpha-prime"]!);
        Assert.DoesNotContain('\u001B', result.Out + result.Err);
    }

    // The converged values are from independent NumPy solvers, on a step of 0.0025.
    [Fact]
    public void The_default_grid_ranks_the_regulators_rightly_and_a_coarse_one_ties_them()
    {
        const string Command = "compare --temperature 0.5 --method frg frg:regulator=cs-damping --audit none";
        Tool(Command).Expect(0);
        Assert.Equal(["2", "1"], Scores().Select(row => row["rank"]));
        Assert.Equal(0.5486, double.Parse(Scores()[0]["l1"]), 2e-4);
        Assert.Equal(0.5464, double.Parse(Scores()[1]["l1"]), 2e-4);

        Assert.Contains("are frg and frg:regulator=cs-damping, tied", Tool($"{Command} --omega-step 0.02").Prose());
        Assert.Equal(0.5486, double.Parse(Scores()[0]["l1"]), 2 * double.Parse(Scores()[0]["l1_error"]));
    }

    [Theory]
    [InlineData("classical")]
    [InlineData("gsa")]
    public void A_seed_gives_the_same_numbers_on_any_number_of_cores_and_in_any_locale(string method)
    {
        string command = $"spectrum --method {method}:tolerance=0.03 --temperature 1/2";
        string first = Tool($"{command} --jobs 1").Expect(0).Out;
        UseGerman();
        Assert.Equal(first, Tool($"{command} --jobs 3").Out);
        Assert.NotEqual(first, Tool($"{command} --seed 2").Expect(0).Out);
        Assert.StartsWith("omega,rho,error\n0.02,", first);
        Assert.Contains("\n0.14,", first);
    }

    // The GSA's own equations can break the sum rule, and then a finding must say so.
    [Theory]
    [InlineData("--temperature 0", "gsa")]
    [InlineData("--gamma 5", null)]
    [InlineData("--omega0-squared 0", null)]
    [InlineData("--omega0-squared -2", null)]
    public void An_extreme_case_is_answered_by_every_method_that_reaches_it(string options, string? declining)
    {
        string warnings = Tool($"compare {options} --audit none").Expect(0).Err;
        Assert.Equal(5, Scores().Count);
        foreach (var row in Scores())
        {
            bool declines = row["method"] == declining;
            Assert.Equal((declines ? "declined" : "ok", declines), (row["status"], row["reason"] != ""));
            bool flagged = row["method"] == "gsa" && Regex.IsMatch(warnings, "gsa at .* breaks the sum rule");
            if (!declines && !flagged)
            {
                Assert.Equal(1, double.Parse(row["sum_rule"]), 0.04);
            }
        }
    }

    [Fact]
    public void The_released_columns_keep_their_order()
    {
        Tool("compare --method exact").Expect(0);
        Assert.StartsWith(
            "lambda,temperature,gamma,omega0_squared,method,benchmark,status,"
            + "l1,transport,log_rms,centre,width,second_peak,sum_rule,seconds,rank,coverage,second_peak_shape,"
            + "l1_main_peak,l1_second_peak,l1_error,transport_error,log_rms_error,centre_error,width_error,"
            + "second_peak_error,sum_rule_error,l1_main_peak_error,l1_second_peak_error,spectrum,reason,"
            + "audit_l1,findings",
            Read("results/scores.csv"));
    }

    [Fact]
    public void A_report_and_the_terminal_read_alike_in_german()
    {
        Result Run() => Tool("compare --method frg --temperature 0.5 1.5 --gamma 0.25 --audit none");
        string[] Files() => [Read("results/scores.csv"), Read("results/scores.tex"), .. Figures()];
        IEnumerable<string> Figures() => Directory.GetFiles(PathOf("results/figures")).Order().Select(File.ReadAllText);
        string printed = Run().Expect(0).Out;
        string[] written = Files();
        UseGerman();
        Assert.Equal(printed, Run().Expect(0).Out);
        Assert.Equal(written, Files());
    }

    [Fact]
    public void Two_benchmarks_stand_side_by_side_with_a_warning()
    {
        Result result = Tool("compare --temperature 2 --benchmark exact heom --method kramers frg").Expect(0);
        var kramers = Scores().Single(row => row["benchmark"] == "heom" && row["method"] == "kramers");
        Assert.Equal(0.067, double.Parse(kramers["l1"]), 0.003);
        Assert.Equal(4, Scores().Count);
        Assert.All(
            [result.Out, Read("results/report.md")],
            text => Assert.Matches(@"l1 from exact.*l1 from heom[\s\S]* exact .* 0\.43\d+\(", text));
        Assert.Contains("exceeds the gap", result.Err);
        Assert.DoesNotContain("Auditing", result.Err);
    }

    [Fact]
    public void A_grid_that_cuts_the_case_off_is_a_finding() =>
        Assert.Contains("may cut this case off", Tool("spectrum --method exact --omega-max 1.5").Expect(0).Err);

    [Fact]
    public void Every_example_of_the_help_is_a_valid_command()
    {
        IEnumerable<string> Examples(string command) =>
            Regex.Matches(Tool($"{command} --help").Out, "(?<=# .*\n  pluginspectra ).*").Select(match => match.Value);

        string[] commands = [.. Examples("").Select(example => example.Split(' ')[0])];
        Assert.Superset(new HashSet<string> { "compare", "run", "score", "spectrum" }, commands.ToHashSet());

        // The limits are read once a command has parsed, and before it does anything.
        Assert.All(
            commands.SelectMany(Examples),
            example => Assert.StartsWith("error: --jobs must be", Tool($"{example} --jobs 0").Err));
    }

    [Fact]
    public void A_declined_spectrum_prints_the_reason_and_no_number()
    {
        Result result = Tool("spectrum --method frg:regulator.alpha-prime=0").Expect(0);
        Assert.Equal("", result.Out);
        Assert.Contains("declined", result.Err);
    }

    [Fact]
    public void List_shows_every_shipped_plugin_with_its_options()
    {
        string listed = Tool("list").Expect(0).Out;
        string[] names =
        [
            "exact", "classical", "gsa", "frg", "two-loop", "kramers", "heom", "wightman", "centroid", "2pi",
            "hb-cs", "cs-damping", "drude",
        ];
        Assert.All(names, name => Assert.Contains($"\n  {name} ", listed));
        Assert.Contains("alpha-prime=0.25", listed);
        Assert.DoesNotContain("Problems", listed);
    }
}
