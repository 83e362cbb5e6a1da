using OpenQA.Selenium;

namespace PluginSpectra.EndToEnd.Tests;

/// <summary>One `run paper`, for all the claims.</summary>
public sealed class PaperRun : Workspace
{
    public PaperRun()
    {
        Variables.Remove("DOTNET_TieredCompilation");
        Printed = Tool("run paper --pdf").Expect(0);
    }

    internal Result Printed { get; }
}

/// <summary>The claims of Roth, Schweitzer, Sieke and von Smekal, on spectra that the tool computes.</summary>
public sealed class PaperTests(PaperRun run) : IClassFixture<PaperRun>
{
    private const string StaticGsa = "gsa:approximation=static";
    private const string AdiabaticGsa = "gsa:approximation=adiabatic";
    private const string Weak = "0.03125";

    private Dictionary<string, string> Row(string method, double temperature, string lambda = "4") => run.Scores()
        .Single(row => (row["method"], row["temperature"], row["lambda"]) == (method, $"{temperature}", lambda)
            && row["gamma"] == "0.06");

    private double Score(string score, string method, double temperature, string lambda = "4") =>
        double.Parse(Row(method, temperature, lambda)[score]);

    private double[] Spectrum(string method, double temperature, string lambda = "4") =>
        CompareTests.OnUsualGrid(Workspace.Rho(run.Read($"results/{Row(method, temperature, lambda)["spectrum"]}")));

    // A maximum counts once ρ has risen to it, and fallen from it, by 8%. The noise is 1%.
    private static int Peaks(double[] rho, double from, double to)
    {
        int peaks = 0;
        double extreme = double.PositiveInfinity;
        bool rising = false;
        foreach (double value in rho.Where((_, i) => Reference.Grid[i] > from && Reference.Grid[i] < to))
        {
            bool turns = rising ? value < extreme / 1.08 : value > extreme * 1.08;
            peaks += turns && rising ? 1 : 0;
            rising ^= turns;
            extreme = turns ? value : rising ? Math.Max(extreme, value) : Math.Min(extreme, value);
        }

        return peaks;
    }

    [Theory]
    [InlineData("4")]
    [InlineData(Weak)]
    public void At_high_temperature_the_classical_gsa_and_exact_centres_agree(string lambda) => Assert.All(
        ["classical", StaticGsa],
        method => Assert.Equal(1, Score("centre", method, 32, lambda) / Score("centre", "exact", 32, lambda), 0.01));

    [Fact]
    public void In_the_cold_the_gsa_places_the_second_peak_better_than_the_classical_method()
    {
        double SecondPeak(string method) => Score("second_peak", method, 0.5);
        Assert.InRange(SecondPeak(StaticGsa), SecondPeak("classical") + 0.1, SecondPeak("exact"));
    }

    [Fact]
    public void The_frgs_second_peak_lies_near_three_times_its_centre() =>
        Assert.Equal(3, Score("second_peak", "frg", 0.5) / Score("centre", "frg", 0.5), 0.15);

    [Fact]
    public void The_adiabatic_second_peak_splits() =>
        Assert.Equal((1, 2), (Peaks(Spectrum(StaticGsa, 0.5), 3, 5.5), Peaks(Spectrum(AdiabaticGsa, 0.5), 3, 5.5)));

    [Theory]
    [InlineData(4)]
    [InlineData(32)]
    public void The_warm_frg_is_too_broad(double temperature) =>
        Assert.InRange(Score("width", "frg", temperature) / Score("width", "exact", temperature), 1.05, 3);

    [Fact]
    public void The_classical_limit_is_close_to_the_quantum_flow_only_when_warm()
    {
        double Distance(double temperature) => Reference.L1(
            Reference.Grid, Spectrum("frg:statistics=classical", temperature), Spectrum("frg", temperature));

        Assert.InRange(Distance(4), 0, 0.05);
        Assert.InRange(Distance(0.5), 0.3, 2);
    }

    [Theory]
    [InlineData(0.5)]
    [InlineData(4)]
    public void Cs_damping_is_sharper_than_the_heat_bath(double temperature) =>
        Assert.True(Score("width", "frg:regulator=cs-damping", temperature) < Score("width", "frg", temperature));

    [Fact]
    public void Two_loop_splits_the_main_peak_at_weak_coupling()
    {
        int MainPeaks(string method) => Peaks(Spectrum(method, 32, Weak), 0.5, 2);
        Assert.Equal((1, 2), (MainPeaks("exact"), MainPeaks("two-loop")));
    }

    [Fact]
    public void Alpha_below_one_half_is_acausal() =>
        Assert.Matches("α = 0 is acausal.*α = 1/2 is causal.*α = 1 is causal", run.Read("results/report.md"));

    [Fact]
    public void Every_figure_is_drawn_whole()
    {
        string[] figures =
        [
            "1-transitions", "2-heat-bath-regulator", "3-drude-poles", "4-high-temperature", "5-lower-temperatures",
            "6-static-and-adiabatic", "7-regulators",
        ];
        Assert.All(figures, figure => Assert.Contains("<polyline", run.Read($"results/figures/{figure}.svg")));
        Assert.All(figures, figure => Assert.Matches("(?s)^%PDF.*FontFile", run.Read($"results/figures/{figure}.pdf")));
        Assert.All(run.Scores(), row => Assert.Equal("ok", row["status"]));
    }

    // The first method's curve is blue, and all else in this figure is black, white or another hue.
    [SkippableFact]
    public void A_pdf_shows_its_curves_to_another_reader()
    {
        const string Figure = "results/figures/4-high-temperature.pdf";
        run.Program(Needs.Program("pdftoppm"), "-r", "96", "-H", "600", "-singlefile", Figure, "panels").Expect(0);
        byte[] image = File.ReadAllBytes(run.PathOf("panels.ppm"));
        var pixels = image[(image.AsSpan().IndexOf("255\n"u8) + 4)..].Chunk(3);
        Assert.InRange(pixels.Count(rgb => rgb[2] - rgb[0] > 100), 100, 10_000);
    }

    [Fact]
    public void The_unphysical_winner_is_marked_wherever_it_is_ranked()
    {
        Assert.Equal(("1", "sum rule"), (Row(AdiabaticGsa, 0.5)["rank"], Row(AdiabaticGsa, 0.5)["findings"]));
        Assert.Matches(@"\n  gsa adiabatic ! +1 ", run.Printed.Out);
        Assert.Contains(@"gsa adiabatic$^\dagger$ & $1$", run.Read("results/scores.tex"));
        Assert.Contains("(rank 1) ! sum rule", run.Read("results/figures/lambda4_T0.5_gamma0.06_w1.svg"));
        Assert.All([run.Printed.Prose(), run.Read("results/report.md"), run.Read("results/report.html")], text =>
            Assert.Matches("At T = 0.5, the winner gsa adiabatic has a finding.*best without a finding is frg", text));
    }

    [Fact]
    public void Every_case_is_audited_and_the_terminal_fits_80_columns()
    {
        Assert.All(run.Scores(), row => Assert.NotEqual("", row["audit_l1"]));
        Assert.All(run.Printed.Out.Split('\n'), line => Assert.InRange(line.Length, 0, 80));
    }

    [SkippableTheory]
    [InlineData(1300)]
    [InlineData(500)]
    public void The_page_opens_with_its_answer_and_cuts_nothing_off(int width)
    {
        using var browser = Browser.Open(run.PathOf("results/report.html"), width);
        Assert.InRange((long)browser.ExecuteScript("return document.body.scrollHeight;")!, 0, 6000);
        Assert.Contains("classical is best", browser.FindElement(By.CssSelector(".lead")).Text);
        Assert.InRange(browser.FindElement(By.CssSelector(".caveats")).Location.Y, 0, 600);

        const string CutOff = """
            document.querySelectorAll("details").forEach(fold => fold.open = true);
            window.dispatchEvent(new Event("resize"));
            return [document.documentElement, ...document.querySelectorAll(".table, pre, figure")]
              .filter(box => box.scrollWidth > box.clientWidth).length;
            """;
        Assert.Equal(0L, browser.ExecuteScript(CutOff));
    }
}
