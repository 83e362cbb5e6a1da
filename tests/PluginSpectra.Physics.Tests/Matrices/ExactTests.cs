using PluginSpectra.Methods.Exact;
using PluginSpectra.Toolkit;

namespace PluginSpectra.Physics.Tests.Matrices;

public class ExactTests
{
    private static readonly ExactMethod Exact = new();

    [Theory]
    [MemberData(nameof(Reference.Cases), MemberType = typeof(Reference))]
    public void Matches_the_reference_at_every_frequency(double lambda, double temperature)
    {
        Spectrum spectrum = Exact.Run(Reference.Oscillator(lambda, temperature), Reference.Grid);
        double[] reference = Reference.Column(lambda, temperature, "exact");
        Assert.InRange(Reference.L1(Reference.Grid, spectrum.Values, reference), 0, 1e-6);
        Assert.All(spectrum.Values.Zip(reference), pair => Assert.Equal(1, pair.First / pair.Second, 1e-5));
        Assert.Empty(spectrum.Warnings);
    }

    // The first row is from Okun and Burke, arXiv:2007.04762; the others are the pure quartic and a double well.
    [Theory]
    [InlineData(6, 1, 1e-11, new[] { 0.620927029825749, 2.025966164166657, 3.698450319378083, 5.557577138556819 })]
    [InlineData(12, 0, 1e-11, new[] { 1.060362090484183 / 2, 3.799673029801394 / 2 })]
    [InlineData(24, -12, 1e-7, new[] { -6.64272703, -6.64062823, -2.45118605 })]
    public void Lines_join_the_published_levels(double lambda, double omega0Squared, double accuracy, double[] levels)
    {
        Spectrum spectrum = Exact.Run(new Oscillator(lambda, 1, 0.06, omega0Squared), Reference.Grid);
        Assert.Equal(levels[0], spectrum.Diagnostics["ground-energy"], accuracy);
        for (int n = 0; n + 1 < levels.Length; n++)
        {
            var line = Assert.Single(spectrum.Tables[0].Rows, row => row[0] == n && row[1] == n + 1);
            Assert.Equal(levels[n + 1] - levels[n], line[2], accuracy);
        }
    }

    [Fact]
    public void The_table_of_lines_rebuilds_the_spectrum()
    {
        Spectrum spectrum = Exact.Run(Reference.Oscillator(4, 4), Reference.Grid);
        Table table = Assert.Single(spectrum.Tables);
        Assert.Equal(Table.Transitions, table.Name);
        Assert.Equal(["n", "m", "frequency", "weight"], table.Columns);
        Assert.Equal(1, table.Rows.Sum(row => row[3]), 1e-8);
        double Rho(double omega) => table.Rows.Sum(row => row[3] * BreitWigner.Rho(omega, row[2] * row[2], 0.06));
        double[] rebuilt = [.. Reference.Grid.Select(Rho)];
        Assert.InRange(Reference.L1(Reference.Grid, rebuilt, spectrum.Values), 0, 1e-9);
    }

    [Fact]
    public void Strong_damping_gets_a_warning() =>
        Assert.Contains(
            "weak damping",
            Assert.Single(Exact.Run(new Oscillator(4, 1, 3, 1), Reference.Grid).Warnings),
            StringComparison.Ordinal);
}
