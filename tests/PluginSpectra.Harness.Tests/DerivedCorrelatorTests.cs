using PluginSpectra.Harness.Correlators;
using PluginSpectra.Harness.Model;
using PluginSpectra.Harness.Studies;

namespace PluginSpectra.Harness.Tests;

/// <summary>From ρ to a correlator. 1e-4 is promised, and the closed forms are met to 1e-5.</summary>
public class DerivedCorrelatorTests
{
    private const double Tolerance = 1e-5;

    [Theory]
    [InlineData(0.06, 1)]
    [InlineData(30, 0.01)]
    [InlineData(3, 1000)]
    [InlineData(1e-4, 1)]
    public void Matsubara_values_hold_with_their_tail(double gamma, double temperature)
    {
        var model = new Damped(gamma, temperature);
        var (nu, data) = Derive(Quantity.Matsubara, model.Oscillator, model.Rho, new(Count: 300));
        Assert.Empty(data.Warnings);
        Assert.All(nu, (value, n) => Assert.Equal(Math.Tau * n * temperature, value, 1e-12 * value));
        Assert.All(data.Rho, (value, n) => Assert.Equal(1, value / model.Matsubara(nu[n]), Tolerance));
    }

    [Theory]
    [InlineData(0.06, 0.02)]
    [InlineData(5, 1)]
    [InlineData(0.5, 100)]
    public void Euclidean_values_are_the_matsubara_sum(double gamma, double temperature)
    {
        var model = new Damped(gamma, temperature);
        var (tau, data) = Derive(Quantity.Euclidean, model.Oscillator, model.Rho, new(Count: 5));
        Assert.Equal((0, 1 / temperature), (tau[0], tau[^1]));
        Assert.All(data.Rho, (value, i) => Assert.Equal(1, value / model.Euclidean(tau[i]), Tolerance));
    }

    [Theory]
    [InlineData("commutator", 0.3)]
    [InlineData("commutator", 8)]
    [InlineData("statistical", 0.3)]
    [InlineData("kubo", 8)]
    public void Real_time_values_are_the_closed_forms(string name, double gamma)
    {
        var (quantity, model) = (Quantity.Parse(name), new Damped(gamma, Temperature: 0.5));
        var (times, data) = Derive(quantity, model.Oscillator, model.Rho, new(Step: 0.05));
        Assert.Empty(data.Warnings);
        double allowed = Tolerance * data.Rho.Max();
        Assert.All(data.Rho, (value, i) => Assert.Equal(model.At(quantity.Kind!.Value, times[i]), value, allowed));
    }

    // Lines of the width 0.002 and 5, a slow relaxation, and half the sum rule: none of it as the case suggests.
    [Fact]
    public void Nothing_is_assumed_of_the_lines_or_of_the_tail()
    {
        (double Weight, Damped Line)[] lines =
            [(0.2, new(0.002, MassSquared: 3)), (0.3, new(5, MassSquared: 400)), (1e-8, new(1, MassSquared: 1e-8))];
        double Rho(double omega) => lines.Sum(each => each.Weight * each.Line.Rho([omega])[0]);
        var (nu, data) = Derive(Quantity.Matsubara, new(0, 10, 0.2, 1), omega => [.. omega.Select(Rho)], new());
        double Exact(int n) => lines.Sum(each => each.Weight * each.Line.Matsubara(nu[n]));
        Assert.All(data.Rho, (value, n) => Assert.Equal(1, value / Exact(n), Tolerance));
    }

    [Fact]
    public void Missing_points_get_a_warning_in_the_tail_and_a_refusal_among_the_lines()
    {
        var model = new Damped(0.2);
        SpectrumData UpTo(double end) => Derive(
            Quantity.Matsubara,
            model.Oscillator,
            omega => [.. model.Rho(omega).Select((rho, i) => omega[i] > end ? double.NaN : rho)],
            new()).Data;
        Assert.Contains("ρ is missing", UpTo(20).Warnings[0]);
        Assert.Equal(1, UpTo(20).Rho[0], Tolerance);
        Assert.Contains("among the main lines", Assert.Throws<InputException>(() => UpTo(1.2)).Message);
    }

    [Theory]
    [InlineData("matsubara", 0, null, "at T = 0")]
    [InlineData("kubo", 0, null, "at T = 0")]
    [InlineData("matsubara", 1, 1.0, "--points")]
    [InlineData("euclidean", 2, 1.0, "past 1/T")]
    [InlineData("commutator", 1, 1e9, "past the limit")]
    public void Arguments_that_do_not_exist_are_refused(string name, double temperature, double? max, string cause)
    {
        Arguments Choose() => new ArgumentChoice(max).For(Quantity.Parse(name), Reference.Oscillator(4, temperature));
        Assert.Contains(cause, Assert.ThrowsAny<InputException>(Choose).Message);
    }

    [Fact]
    public void Noise_follows_the_seed_and_has_the_size_of_the_error_column()
    {
        SpectrumData clean = Samples.Spectrum(Samples.Line(2));
        SpectrumData Noisy(long seed) => SeededNoise.Add(clean, Quantity.Euclidean, 0.01, seed);
        SpectrumData noisy = Noisy(1);
        Assert.Equal(noisy.Rho, Noisy(1).Rho);
        Assert.NotEqual(noisy.Rho, Noisy(1 + (1L << 32)).Rho);
        Assert.Equal(clean.Rho.Select(value => 0.01 * value), noisy.Error!);

        // 750 squares have a mean of 1 ± 0.052.
        var pulls = noisy.Rho.Select((value, i) => (value - clean.Rho[i]) / noisy.Error![i]);
        Assert.Equal(1, pulls.Average(pull => pull * pull), 0.2);
    }

    private static (double[] Arguments, SpectrumData Data) Derive(
        Quantity quantity, Oscillator oscillator, Func<double[], double[]> rho, ArgumentChoice choice)
    {
        Arguments arguments = choice.For(quantity, oscillator);
        Outcome Solve(GridSpec on) => new(JobStatus.Ok, 0, Spectrum: Samples.Spectrum(rho(on.Frequencies!)));
        var (grid, outcome) = IntegrationGrid.Solve(oscillator, Solve);
        var job = new Job(oscillator, grid, Samples.Method("mine"), 1);
        return (arguments.Values, DerivedCorrelator.Of(arguments, job, outcome.Spectrum!, CancellationToken.None));
    }
}
