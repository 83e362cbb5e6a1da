namespace PluginSpectra.EndToEnd.Tests;

/// <summary>One `run paper`, for all the claims.</summary>
public sealed class PaperRun : Workspace
{
    public PaperRun() => Tool("run paper").Expect(0);
}

/// <summary>The claims of Roth, Schweitzer, Sieke and von Smekal, on spectra that the tool computes.</summary>
public sealed class PaperTests(PaperRun run) : IClassFixture<PaperRun>
{
    private const string StaticGsa = "gsa:approximation=static";
    private const string Weak = "0.03125";

    private Dictionary<string, string> Row(string method, double temperature, string lambda = "4") =>
        run.Scores().Single(row => (row["method"], row["temperature"], row["lambda"], row["gamma"]) == (method, $"{temperature}", lambda, "0.06"));

    private double Score(string score, string method, double temperature, string lambda = "4") => double.Parse(Row(method, temperature, lambda)[score]);

    private double[] Spectrum(string method, double temperature, string lambda = "4") => Workspace.Rho(run.Read($"results/{Row(method, temperature, lambda)["spectrum"]}"));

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
    public void At_high_temperature_the_classical_gsa_and_exact_centres_agree(string lambda) =>
        Assert.All(["classical", StaticGsa], method => Assert.Equal(1, Score("centre", method, 32, lambda) / Score("centre", "exact", 32, lambda), 0.01));

    [Fact]
    public void In_the_cold_the_gsa_places_the_second_peak_better_than_the_classical_method() =>
        Assert.InRange(Score("second_peak", StaticGsa, 0.5), Score("second_peak", "classical", 0.5) + 0.1, Score("second_peak", "exact", 0.5));

    [Fact]
    public void The_frgs_second_peak_lies_near_three_times_its_centre() => Assert.Equal(3, Score("second_peak", "frg", 0.5) / Score("centre", "frg", 0.5), 0.15);

    [Fact]
    public void The_adiabatic_second_peak_splits() =>
        Assert.Equal((1, 2), (Peaks(Spectrum(StaticGsa, 0.5), 3, 5.5), Peaks(Spectrum("gsa:approximation=adiabatic", 0.5), 3, 5.5)));

    [Theory]
    [InlineData(4)]
    [InlineData(32)]
    public void The_warm_frg_is_too_broad(double temperature) => Assert.InRange(Score("width", "frg", temperature) / Score("width", "exact", temperature), 1.05, 3);

    [Fact]
    public void The_classical_limit_is_close_to_the_quantum_flow_only_when_warm()
    {
        double Distance(double temperature) => Reference.L1(Reference.Grid, Spectrum("frg:statistics=classical", temperature), Spectrum("frg", temperature));
        Assert.InRange(Distance(4), 0, 0.05);
        Assert.InRange(Distance(0.5), 0.3, 2);
    }

    [Theory]
    [InlineData(0.5)]
    [InlineData(4)]
    public void Cs_damping_is_sharper_than_the_heat_bath(double temperature) =>
        Assert.True(Score("width", "frg:regulator=cs-damping", temperature) < Score("width", "frg", temperature));

    [Fact]
    public void Two_loop_splits_the_main_peak_at_weak_coupling() =>
        Assert.Equal((1, 2), (Peaks(Spectrum("exact", 32, Weak), 0.5, 2), Peaks(Spectrum("two-loop", 32, Weak), 0.5, 2)));

    [Fact]
    public void Alpha_below_one_half_is_acausal() => Assert.Matches("α = 0 is acausal.*α = 1/2 is causal.*α = 1 is causal", run.Read("results/report.md"));

    [Fact]
    public void Every_figure_is_drawn_whole()
    {
        Assert.All(
            ["1-transitions", "2-heat-bath-regulator", "3-drude-poles", "4-high-temperature", "5-lower-temperatures", "6-static-and-adiabatic", "7-regulators"],
            figure => Assert.Contains("<polyline", run.Read($"results/figures/{figure}.svg")));
        Assert.All(run.Scores(), row => Assert.Equal("ok", row["status"]));
    }
}
