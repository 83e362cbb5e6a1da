using PluginSpectra.Methods.Frg;

namespace PluginSpectra.Physics.Tests.Flow;

public class FrgReportingTests
{
    private static readonly Oscillator Warm = Reference.Oscillator(4, 1);

    [Fact]
    public void Flow_table_runs_from_the_cutoff_to_the_end_point()
    {
        var spectrum = Frg.Run(Warm);
        var table = Assert.Single(spectrum.Tables);
        Assert.Equal(Table.Flow, table.Name);
        Assert.Equal(["k", "mass-squared", "lambda-k", "mu"], table.Columns);
        Assert.InRange(table.Rows.Count, 50, 100);
        Assert.Equal(spectrum.Diagnostics["cutoff"], table.Rows[0][0]);
        Assert.Equal(4, table.Rows[0][2], 0.03);
        Assert.All(
            Enumerable.Range(1, 3),
            i => Assert.Equal(spectrum.Diagnostics[table.Columns[i]], table.Rows[^1][i], 2e-3));

        // A row between two steps holds what a flow that stops there ends with.
        var row = table.Rows[25];
        var stopped = Frg.Run(Warm, ("k-ir", row[0])).Diagnostics;
        Assert.All(Enumerable.Range(1, 3), i => Assert.Equal(1, row[i] / stopped[table.Columns[i]], 3e-3));
    }

    [Theory]
    [InlineData(1, 1, null)]
    [InlineData(2, 1, "λT/ω₀⁴ = 8 ")]
    [InlineData(1, 0, "ω₀² ≤ 0")]
    [InlineData(1, -1, "tunnelling")]
    public void Cases_beyond_the_truncation_get_a_warning(double temperature, double omega0Squared, string? expected)
    {
        var warnings = Frg.Run(new Oscillator(4, temperature, 0.06, omega0Squared)).Warnings;
        Assert.Equal(expected is null ? 0 : 1, warnings.Count);
        Assert.All(warnings, warning => Assert.Contains(expected!, warning));
    }

    [Theory]
    [InlineData("cutoff", 3)]
    [InlineData("cutoff", 0.01)]
    [InlineData("k-ir", 0.5)]
    [InlineData("k-ir", 100)]
    public void A_fixed_range_that_costs_accuracy_gets_a_warning(string option, double value) =>
        Assert.Contains("cutoff error", Assert.Single(Frg.Run(Warm, (option, value)).Warnings));

    [Fact]
    public void Deep_double_well_is_declined_while_the_regulator_still_covers_the_barrier()
    {
        // At k = 4 the regulator's mass α′k² equals −ω₀².
        Assert.Matches(
            @"too deep.*diverges at k = [23]\.\d",
            Assert.Throws<DeclinedException>(() => Frg.Run(new Oscillator(4, 1, 0.06, -4))).Message);
    }

    [Fact]
    public void Cases_out_of_reach_are_declined()
    {
        static void Declines(string reason, Func<Spectrum> run) => Assert.Contains(reason, Solve.Decline(run));
        Declines("raise gamma", () => Frg.Run(new Oscillator(4, 0, 1e-4, 1)));
        Declines("decays too slowly", () => Frg.Run(new Oscillator(4, 1, 1e4, 1)));
        Declines("no fluctuations", () => Frg.Run(new Oscillator(4, 0, 0.06, -1), ("statistics", "classical")));
        Declines("nothing to flow", () => Frg.Run(Warm, ("cutoff", 1.0), ("k-ir", 2.0)));
        Declines("raise cutoff", () => Frg.Run(new Oscillator(4, 1, 0.06, -1), ("start", "bare"), ("cutoff", 1.0)));
    }

    [Fact]
    public void A_job_does_not_depend_on_the_one_whose_buffers_it_takes_over()
    {
        var before = Frg.Run(Warm).Values;
        Solve.Decline(() => Frg.Run(new Oscillator(4, 1, 0.06, -4)));
        Frg.Run(new Oscillator(1, 8, 0.3, 2), Shipped.Regulator("drude"), ("statistics", "classical"));
        Assert.Equal(before, Frg.Run(Warm).Values);
    }

    [Fact]
    public void Values_do_not_depend_on_the_grid_and_follow_the_ohmic_laws_far_from_the_peak()
    {
        var grid = new FrequencyGrid([1e-200, 1e-3, Reference.Grid[70], 1e4, 1e200]);
        var rho = new FrgMethod().Run(Warm, grid, ("regulator", Shipped.Regulator("hb-cs"))).Values;
        Assert.Equal(Frg.Run(Warm).Values[70], rho[2]);
        Assert.Equal(1, rho[0] / rho[1] * 1e197, 1e-4);
        Assert.Equal(0.06 / Math.PI, rho[3] * 1e12, 1e-8);
        Assert.Equal(0, rho[4]);
    }

    [Fact]
    public void Flow_reports_rising_progress_and_stops_when_cancelled()
    {
        using var cancellation = new CancellationTokenSource();
        var progress = new Watcher(cancellation);
        var method = new FrgMethod();
        var options = method.With(("regulator", Shipped.Regulator("drude")));
        var request = new SpectrumRequest(Warm, Reference.Grid, options)
        {
            Progress = progress,
            Cancellation = cancellation.Token,
        };
        Assert.Throws<OperationCanceledException>(() => method.Compute(request));
        Assert.Equal(3, progress.Seen.Count);
        Assert.True(progress.Seen is [> 0, var second, var third and < 1] && second < third);
    }

    [Fact]
    public void Flow_references_no_regulator() =>
        Assert.DoesNotContain(
            typeof(FrgMethod).Assembly.GetReferencedAssemblies(),
            assembly => assembly.Name!.Contains("Regulators", StringComparison.Ordinal));

    private sealed class Watcher(CancellationTokenSource cancellation) : IProgress<double>
    {
        public List<double> Seen { get; } = [];

        public void Report(double value)
        {
            Seen.Add(value);
            if (Seen.Count == 3)
            {
                cancellation.Cancel();
            }
        }
    }
}
