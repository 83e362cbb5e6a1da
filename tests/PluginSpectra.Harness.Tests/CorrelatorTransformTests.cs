using System.Numerics;
using PluginSpectra.Harness.Correlators;
using PluginSpectra.Harness.Import;
using PluginSpectra.Harness.Scoring;
using PluginSpectra.Harness.Scoring.Findings;
using PluginSpectra.Harness.Workers;
using static PluginSpectra.Contracts.CorrelatorKind;

namespace PluginSpectra.Harness.Tests;

/// <summary>From a series in time to ρ.</summary>
public sealed class CorrelatorTransformTests : IDisposable
{
    private static readonly Damped Model = new(Gamma: 0.4, Temperature: 0.7, MassSquared: 2);
    private static readonly FrequencyGrid Grid = FrequencyGrid.Uniform(0.05, 300);
    private static readonly double[] Truth = Model.Rho(Grid);
    private static readonly double[] Even = Times(0, 0.05, 2400);

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void The_fast_sum_is_the_plain_sum()
    {
        var random = new Random(1);
        (double Place, double Term)[] terms = [.. Even.Select(_ => (70 * random.NextDouble(), random.Normal()))];
        double[] k = [0, 1e-3, 0.77, 12.3, 40];
        Complex Plain(double at) =>
            terms.Aggregate(Complex.Zero, (sum, each) => sum + each.Term * Complex.Exp(new(0, at * each.Place)));
        Assert.All(FourierSum.Of(terms, 70, k), (sum, i) => Assert.InRange((sum - Plain(k[i])).Magnitude, 0, 1e-8));
    }

    // The statistical correlator goes as t² ln t, which no polynomial follows, and a missing C(0) is an estimate.
    [Theory]
    [InlineData(Commutator, "even", 1e-5)]
    [InlineData(Commutator, "late", 1e-5)]
    [InlineData(Commutator, "both sides", 1e-5)]
    [InlineData(Commutator, "negative", 1e-5)]
    [InlineData(Commutator, "random", 1e-3)]
    [InlineData(Kubo, "even", 1e-4)]
    [InlineData(Kubo, "late", 1e-2)]
    [InlineData(Kubo, "both sides", 1e-4)]
    [InlineData(Kubo, "growing", 1e-4)]
    [InlineData(Statistical, "even", 1e-2)]
    public void Rho_is_right_at_every_frequency(CorrelatorKind kind, string layout, double relative)
    {
        var random = new Random(1);
        double[] times = layout switch
        {
            "late" => Even[1..],
            "both sides" => Times(-120, 0.05, 4800),
            "negative" => [.. Even.Select(t => -t).Reverse()],
            "random" => [0, .. Enumerable.Range(0, 9000).Select(_ => 120 * random.NextDouble()).Order()],
            "growing" => [.. Even.Select(t => 120 * Math.Pow(t / 120, 1.5))],
            _ => Even,
        };
        SpectrumData spectrum = Transform(Series(kind, times));
        Assert.Empty(spectrum.Warnings);
        Assert.All(spectrum.Rho, (rho, i) => Assert.Equal(1, rho / Truth[i], relative));
    }

    [Fact]
    public void At_zero_temperature_the_statistical_correlator_serves_and_the_kubo_one_does_not()
    {
        // Its cosine transform is (1 + ω²)⁻¹.
        double[] values = Array.ConvertAll(Even, t => Math.Exp(-t));
        var cold = new Oscillator(0, 0, 0.4, 2);
        double[] rho = Transform(new(Statistical, Even, values), cold).Rho;
        Assert.All(rho, (value, i) => Assert.Equal(2 / Math.PI / (1 + Grid[i] * Grid[i]), value, 1e-10));
        Assert.Throws<DeclinedException>(() => Transform(new(Kubo, Even, values), cold));
    }

    [Fact]
    public void A_series_that_is_cut_off_gets_a_warning_and_no_window()
    {
        SpectrumData spectrum = Transform(new(Kubo, Even[..41], Even[..41].Select(_ => 1.0)));
        Assert.Contains("has not decayed", Assert.Single(spectrum.Warnings));
        Assert.All(spectrum.Rho, (rho, i) => Assert.Equal(Math.Sin(2 * Grid[i]) / (Math.PI * 0.7), rho, 1e-10));
    }

    [Fact]
    public void Frequencies_above_nyquists_are_missing()
    {
        SpectrumData spectrum = Transform(Series(Commutator, Times(0, 0.5, 240)));
        Assert.Contains("sampled too coarsely", Assert.Single(spectrum.Warnings));
        Assert.Equal(Grid.Select(omega => omega > Math.Tau), spectrum.Rho.Select(double.IsNaN));
    }

    [Theory]
    [InlineData(Commutator)]
    [InlineData(Kubo)]
    public void The_errors_of_rho_and_of_a_score_are_the_scatter_of_repeated_runs(CorrelatorKind kind)
    {
        const int Runs = 100;
        const double Sigma = 1e-4;
        var random = new Random(1);
        Correlator clean = Series(kind, Times(0, 0.1, 500));
        double[] Noisy() => [.. clean.Values.Select(value => value + Sigma * random.Normal())];
        double[][] runs = [.. Enumerable.Range(0, Runs).Select(_ => Transform(new(kind, clean.Times, Noisy())).Rho)];
        SpectrumData one = Transform(new(kind, clean.Times, Noisy()) { Errors = [.. clean.Times.Select(_ => Sigma)] });
        Assert.DoesNotContain(one.Warnings, warning => warning.Contains("correlated"));

        double Variance(int i) => runs.Average(rho => Math.Pow((rho[i] - Truth[i]) / one.Error![i], 2));
        Assert.Equal(1, Enumerable.Range(20, 280).Average(Variance), 0.1);

        // 32 batches and 100 runs leave 15% of uncertainty in the ratio.
        double SumRule(double[] rho) => Score.SumRule.Measure(new([.. Grid], rho, Truth, Model.Gamma))!.Value;
        double scatter = Math.Sqrt(runs.Average(rho => Math.Pow(SumRule(rho) - SumRule(Truth), 2)));
        var noise = new Noise([.. Grid], one, Samples.Spectrum(Truth), Model.Gamma);
        Assert.Equal(1, noise.StandardError(Score.SumRule)!.Value / scatter, 0.45);
    }

    [Fact]
    public void Batches_carry_errors_that_are_correlated_in_time_and_a_column_of_them_gets_a_warning()
    {
        Correlator clean = Series(Commutator, Even);
        double[] Scaled(double factor) => [.. clean.Values.Select(value => factor * value)];
        var spectrum = Transform(new(Commutator, Even, clean.Values) { Batches = [Scaled(0.99), Scaled(1.01)] });
        Assert.All(spectrum.Error!, (error, i) => Assert.Equal(0.01, error / Truth[i], 1e-6));

        spectrum = Transform(new(Commutator, Even, clean.Values) { Errors = [.. Scaled(0.01).Select(Math.Abs)] });
        Assert.Contains(spectrum.Warnings, warning => warning.Contains("correlated in time"));
    }

    [Theory]
    [InlineData(2)]
    [InlineData(4)]
    [InlineData(16)]
    public void Noise_in_the_tail_is_no_negative_spectrum(int count)
    {
        var random = new Random(1);
        Correlator clean = Series(Commutator, Even);
        double[] Noisy(int _) => [.. clean.Values.Select(value => value + 0.01 * random.Normal())];
        double[][] batches = [.. Enumerable.Range(0, count).Select(Noisy)];
        var mean = Even.Select((_, i) => batches.Average(batch => batch[i]));
        SpectrumData spectrum = Transform(new(Commutator, Even, mean) { Batches = batches });
        Assert.Contains(spectrum.Rho, rho => rho < 0);
        Assert.Null(NegativeValues.Describe(Grid, spectrum));
    }

    [Theory]
    [InlineData("# t C(t)", "commutator", "")]
    [InlineData("time,commutator", "commutator", "")]
    [InlineData("# t C(t)", null, "--quantity commutator|statistical|kubo")]
    [InlineData("t,commutator", null, "Read it with --quantity commutator")]
    [InlineData("t,kubo", "commutator", "Read it with --quantity kubo")]
    [InlineData("omega,rho", "commutator", "that of a spectrum")]
    [InlineData("tau,euclidean", "commutator", "ill-posed")]
    [InlineData("nu,matsubara", null, "ill-posed")]
    [InlineData("", "euclidean", "ill-posed")]
    [InlineData("", "kubo", "If it is odd")]
    public void A_file_is_read_as_what_it_says(string header, string? quantity, string refusal)
    {
        SpectrumData Read() => Import(header, value => $"{value}", quantity);
        if (refusal == "")
        {
            AssertTrue(Read());
            return;
        }

        Assert.Contains(refusal, Assert.Throws<InputException>(Read).Message);
    }

    [Theory]
    [InlineData("t,commutator,error,Remarks", "{0} 1e-9 none")]
    [InlineData("# t samples C(t) dC", "7 {0} 1e-9")]
    [InlineData("t,kubo,kubo_err,commutator,commutator_err", "1 0.1 {0} 1e-9")]
    public void Among_several_columns_the_series_is_found_by_its_name(string header, string cells)
    {
        SpectrumData spectrum = Import(header, value => cells.Replace("{0}", $"{value}"), "commutator");
        AssertTrue(spectrum);
        Assert.InRange(spectrum.Error!.Max(), 1e-10, 1e-8);
    }

    [Theory]
    [InlineData("{0}", -1, "--scale -1", "2", -1)]
    [InlineData("(0,{0})", -1, "--columns 1 im:2 --scale -1", "im:2", -1)]
    [InlineData("(0.3,{0})", -0.5, "--columns 1 im:2 --scale -2", "im:2", -2)]
    public void Another_convention_is_refused_with_the_options_that_convert_it(
        string cell, double factor, string options, string column, double scale)
    {
        string Cell(double value) => cell.Replace("{0}", $"{factor * value}");
        Assert.Contains(options, Assert.Throws<InputException>(() => Import("", Cell, "commutator")).Message);
        AssertTrue(Import("", Cell, "commutator", scale, "1", column));
    }

    [Theory]
    [InlineData("""{"t": [0, 1], "kubo": [1, 0], "rho": [1]}""", "both 'rho' and 'kubo'")]
    [InlineData("""{"t": [0, 1], "rho": [1, 0]}""", "belong under one of")]
    [InlineData("""{"kubo": [1, 0]}""", "needs the key 't'")]
    [InlineData("""{"t": [0, 1], "kubo": [1]}""", "1 value for 2 times")]
    [InlineData("""{"t": [0, 1], "kubo": [1, null]}""", "value number 2 is NaN")]
    [InlineData("""{"t": [], "kubo": []}""", "8 times or more")]
    [InlineData("""{"t": [0, 1, 2, 3, 4, 5, 6, 6], "kubo": [1, 0, 0, 0, 0, 0, 0, 0]}""", "6 follows 6")]
    [InlineData("""{"t": [5, 6, 7, 8, 9, 10, 11, 12], "kubo": [1, 0, 0, 0, 0, 0, 0, 0]}""", "starts at t = 5")]
    public void A_faulty_answer_names_its_fault(string answer, string fault)
    {
        SpectrumData Inspect() => SpectrumInspection.Inspect(ExternalProtocol.Answer(answer), Grid, Model.Oscillator);
        Assert.Contains(fault, Record.Exception(Inspect).Message);
    }

    private static double[] Times(double from, double step, int count) =>
        [.. Enumerable.Range(0, count).Select(i => from + i * step)];

    private static Correlator Series(CorrelatorKind kind, double[] times) =>
        new(kind, times, times.Select(t => Model.At(kind, t)));

    private static SpectrumData Transform(Correlator correlator, Oscillator? oscillator = null) =>
        SpectrumInspection.Inspect(new(correlator), Grid, oscillator ?? Model.Oscillator);

    private static void AssertTrue(SpectrumData spectrum) =>
        Assert.All(spectrum.Rho, (rho, i) => Assert.Equal(1, rho / Truth[i], 1e-5));

    private SpectrumData Import(
        string header, Func<double, string> cell, string? quantity, double scale = 1, params string[] columns)
    {
        var rows = Even.Select(t => $"{t} {cell(Model.At(Commutator, t))}").Prepend(header);
        var order = new ReadingOrder
        {
            Quantity = quantity is null ? null : ReadingOrder.ParseQuantity(quantity),
            Columns = columns,
        };
        var file = SpectrumFile.Read(scratch.Write("c.dat", string.Join('\n', rows)), order, _ => { });
        return ImportedSpectrum.From("c", "c", file, scale, Model.Oscillator, () => new(300, 0.05)).Outcome.Spectrum!;
    }
}
