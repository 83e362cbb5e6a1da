using MathNet.Numerics;
using PluginSpectra.Methods.Centroid;
using PluginSpectra.Methods.Kramers;
using PluginSpectra.Methods.Wightman;
using PluginSpectra.Toolkit;

namespace PluginSpectra.Physics.Tests.Trajectories;

public class WightmanAndCentroidTests
{
    private static readonly FrequencyGrid Grid = Reference.Grid;
    private static readonly WightmanMethod Wightman = new();
    private static readonly CentroidMethod Centroid = new();

    public static TheoryData<string> Names { get; } = ["wightman", "centroid"];

    [Theory]
    [MemberData(nameof(Reference.Cases), MemberType = typeof(Reference))]
    public void Wightman_matches_its_reference(double lambda, double temperature) =>
        AssertMatches(Wightman, lambda, temperature, 0.03);

    [Theory]
    [MemberData(nameof(Reference.Cases), MemberType = typeof(Reference))]
    public void Centroid_matches_its_reference(double lambda, double temperature) =>
        AssertMatches(Centroid, lambda, temperature, 0.02);

    // From SciPy, with digamma functions and a quadrature for δ.
    [Theory]
    [InlineData(0.5, 1.8388893841, 0.4294601460, -1.94149405)]
    [InlineData(1, 2.1085520192, 0.2377403319, -1.82416219)]
    [InlineData(32, 8.5183758157, 0.0078091601, -1.67187361)]
    public void Masses_and_forces_match_another_solver(double temperature, double curvature, double shift, double force)
    {
        var oscillator = Reference.Oscillator(4, temperature);
        var diagnostics = Wightman.Run(oscillator, Grid, ("tolerance", 1.0)).Diagnostics;
        Assert.Equal(curvature, diagnostics["curvature"], 1e-8);
        Assert.Equal(shift, diagnostics["mass-shift"], 1e-8);
        Assert.Equal(force, CentroidMethod.Force(oscillator, 1), 1e-8);
    }

    [Theory]
    [InlineData(2, 0.06, 0)]
    [InlineData(1, 2, 0)]
    [InlineData(0.5, 30, 0)]
    [InlineData(2, 0.5, 0.01)]
    [InlineData(1, 5, 3)]
    public void Quantum_variance_is_the_integral_of_the_line(double massSquared, double gamma, double temperature)
    {
        var grid = new FrequencyGrid(Generate.LogSpaced(200_000, -7, 6));
        double Quantum(double omega) => 1 / Math.Tanh(omega / (2 * temperature)) - 2 * temperature / omega;
        double integral =
            Reference.Integrate(grid, i => Quantum(grid[i]) * BreitWigner.Rho(grid[i], massSquared, gamma));
        Assert.Equal(1, BreitWigner.QuantumVariance(massSquared, gamma, temperature) / integral, 1e-7);
    }

    [Fact]
    public void Quantum_variance_continues_to_a_barrier_until_it_diverges()
    {
        // Without damping it is T/ω² − cot(ω/2T)/(2ω), where m² = −ω².
        Assert.Equal(1.0 / 9 - 1 / Math.Tan(1.5) / 6, BreitWigner.QuantumVariance(-9, 0, 1), 1e-9);
        Assert.Equal(double.PositiveInfinity, BreitWigner.QuantumVariance(-40, 0, 1));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Harmonic_oscillator_gives_the_Breit_Wigner_line(string name)
    {
        foreach (var (temperature, gamma) in new[] { (0.0, 0.06), (0.05, 0.3), (1, 5) })
        {
            Spectrum spectrum = Method(name).Run(new Oscillator(0, temperature, gamma, 2), Grid);
            double[] line = [.. Grid.Select(omega => BreitWigner.Rho(omega, 2, gamma))];
            Assert.InRange(Reference.L1(Grid, spectrum.Values, line), 0, 0.02);
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Hot_motion_is_classical_when_overdamped_and_in_a_double_well(string name)
    {
        foreach (var oscillator in new Oscillator[] { new(4e-5, 1e5, 5, 1), new(4e-5, 1e5, 0.3, -2) })
        {
            Method(name).Run(oscillator, Grid).AssertWithinErrors(new KramersMethod().Run(oscillator, Grid).Values);
        }
    }

    /// <summary>
    /// The same seed gives the same noise in scaled time, so the law holds far better than the error bars.
    /// </summary>
    [Theory]
    [MemberData(nameof(Names))]
    public void Spectrum_scales_with_the_unit_of_energy(string name)
    {
        Spectrum Run(double s) =>
            Method(name).Run(new(3 * s * s * s, 0.7 * s, s, s * s), FrequencyGrid.Uniform(0.1 * s, 100));
        Spectrum plain = Run(1);
        foreach (double s in new[] { 0.013, 70 })
        {
            double[] pulls = plain.Pulls([.. Run(s).Values.Select(rho => rho * s * s)]);
            Assert.All(pulls, pull => Assert.Equal(0, pull, 0.01));
        }
    }

    // In the weakly damped vacuum both give the Hartree frequency, since s(X) does not enter W″(0).
    [Fact]
    public void Centroid_at_zero_temperature_is_the_Hartree_line()
    {
        var oscillator = new Oscillator(4, 0, 1e-7, 1);
        double expected = BreitWigner.Rho(1, Hartree.MassSquared(oscillator), 1e-7);
        Assert.Equal(1, Centroid.Run(oscillator, new FrequencyGrid([1])).Values[0] / expected, 1e-6);
    }

    // 2∫ρ/ω dω = ⟨X²⟩/T under e^(−W/T).
    [Fact]
    public void Centroid_in_a_cold_double_well_has_the_static_response_of_its_potential()
    {
        var oscillator = new Oscillator(4, 0.3, 0.3, -1.5);
        double Work(double x) => Integrate.GaussLegendre(y => CentroidMethod.Force(oscillator, y), 0, x, 16);
        double Moment(int power) =>
            Integrate.GaussLegendre(x => Math.Pow(x, power) * Math.Exp(Work(x) / 0.3), 0, 4, 32);
        var grid = new FrequencyGrid(Generate.LogSpaced(2000, -4, 3));
        var rho = Centroid.Run(oscillator, grid, ("tolerance", 0.005)).Values;
        Assert.Equal(1, 2 * Reference.Integrate(grid, i => rho[i] / grid[i]) * 0.3 * Moment(0) / Moment(2), 0.02);
    }

    [Theory]
    [InlineData(0, "the noise vanishes")]
    [InlineData(0.005, "sinks under rounding")]
    public void Wightman_declines_the_vacuum(double temperature, string reason) =>
        Assert.Contains(reason, Solve.Decline(() => Wightman.Run(Reference.Oscillator(4, temperature), Grid)));

    [Fact]
    public void Wightman_declines_a_cold_double_well_whose_hops_swamp_the_spectrum() =>
        Assert.Contains("times the sum rule", Solve.Decline(() => Wightman.Run(new(4, 0.1, 0.1, -2), Grid)));

    private static IMethod Method(string name) => name == "wightman" ? Wightman : Centroid;

    private static void AssertMatches(IMethod method, double lambda, double temperature, double l1)
    {
        Spectrum spectrum = method.Run(Reference.Oscillator(lambda, temperature), Grid);
        double[] reference = Reference.BeyondThePaper(lambda, temperature, method.Name);
        Assert.Empty(spectrum.Warnings);
        Assert.InRange(Reference.L1(Grid, spectrum.Values, reference), 0, l1);
        Assert.InRange(Reference.TailDeviation(spectrum.Values, reference), 0, 0.15);
    }
}
