using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace PluginSpectra.EndToEnd.Tests;

public sealed class CompareTests : Workspace
{
    [Fact]
    public void The_default_comparison_ranks_every_method_and_writes_the_report()
    {
        Result result = Tool("compare").Expect(0);
        var scores = Scores();
        Assert.Equal(["exact", "classical", "gsa", "frg:regulator=hb-cs", "frg:regulator=cs-damping"], scores.Select(row => row["method"]));
        foreach (var (row, (column, allowed)) in scores.Zip([("exact", 1e-6), ("kramers", 0.02), ("gsa_static", 0.03), ("frg_hb_cs_0.25", 1e-3), ("frg_cs_damping", 1e-3)]))
        {
            double[] reference = Reference.Column(4, 1, column);
            Assert.InRange(Reference.L1(Reference.Grid, Rho(Read($"results/{row["spectrum"]}")), reference), 0, allowed);
            Assert.Equal(Reference.L1(Reference.Grid, reference, Reference.Column(4, 1, "exact")), double.Parse(row["l1"]), allowed);
            Assert.Equal(allowed > 0.01, row["l1_error"] != "");
            Assert.Contains(row["method"], result.Out);
        }

        Assert.Contains("](figures/lambda4_T1_gamma0.06_w1.svg)", Read("results/report.md"));
        Assert.All(Directory.GetFiles(PathOf("results/figures")), figure => Assert.Equal("svg", XDocument.Load(figure).Root!.Name.LocalName));
        Assert.Equal(0.25, (double)JsonNode.Parse(Read("results/results.json"))!["study"]!["methods"]![3]!["options"]!["regulator.alpha-prime"]!);
        Assert.DoesNotContain('\u001B', result.Out + result.Err);
    }

    [Theory]
    [InlineData("classical")]
    [InlineData("gsa")]
    public void A_seed_gives_the_same_numbers_on_any_number_of_cores_and_in_any_locale(string method)
    {
        string command = $"spectrum --method {method}:tolerance=0.03 --temperature 1/2";
        string first = Tool($"{command} --jobs 1").Expect(0).Out;
        Variables["LC_ALL"] = Variables["LANG"] = "de_DE.UTF-8";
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
        string warnings = Tool($"compare {options}").Expect(0).Err;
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
            + "second_peak_error,sum_rule_error,l1_main_peak_error,l1_second_peak_error,spectrum,reason",
            Read("results/scores.csv"));
    }

    [Fact]
    public void Two_benchmarks_stand_side_by_side_with_a_warning()
    {
        Result result = Tool("compare --temperature 2 --benchmark exact heom --method kramers frg").Expect(0);
        Assert.Equal(0.067, double.Parse(Scores().Single(row => row["benchmark"] == "heom" && row["method"] == "kramers")["l1"]), 0.003);
        Assert.Equal(4, Scores().Count);
        Assert.All([result.Out, Read("results/report.md")], text => Assert.Matches(@"rank by exact.*rank by heom[\s\S]*'exact' lies 0\.44 in l1", text));
        Assert.Contains("exceeds the gap", result.Err);
    }

    [Fact]
    public void A_grid_that_cuts_the_case_off_is_a_finding() => Assert.Contains("may cut this case off", Tool("spectrum --method exact --omega-max 1.5").Expect(0).Err);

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
        Assert.All(["exact", "classical", "gsa", "frg", "two-loop", "kramers", "heom", "hb-cs", "cs-damping", "drude"], name => Assert.Contains($"\n  {name} ", listed));
        Assert.Contains("alpha-prime=0.25", listed);
        Assert.DoesNotContain("Problems", listed);
    }
}
