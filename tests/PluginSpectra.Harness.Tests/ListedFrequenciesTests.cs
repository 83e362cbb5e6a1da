using PluginSpectra.Harness.Import;
using PluginSpectra.Harness.Model;
using PluginSpectra.Harness.Studies;

namespace PluginSpectra.Harness.Tests;

public sealed class ListedFrequenciesTests : IDisposable
{
    private static readonly Oscillator Case = new(4, 1, 0.06, 1);

    private readonly string path = Path.GetTempFileName();

    public void Dispose() => File.Delete(path);

    [Theory]
    [InlineData("2\n-0.5\n0\n")]
    [InlineData("\uFEFF# mine\r\n\"Omega\"\r\n2.0D0,\r\n\r\n\"-1/2\"\r\n0 # the last")]
    public void A_file_gives_its_frequencies_in_order(string text) => Assert.Equal([2, -0.5, 0], Read(text));

    [Theory]
    [InlineData("1\n1,5\n")]
    [InlineData("1\n2 3\n")]
    [InlineData("1\nnan\n")]
    [InlineData("1\n1e999\n")]
    [InlineData("1\nomega\n")]
    public void A_line_that_is_not_one_number_is_refused(string text) =>
        Assert.Contains(":2: ", Assert.Throws<InputException>(() => Read(text)).Message);

    [Fact]
    public void Scores_take_the_positive_ones_once_and_need_three()
    {
        double[] taken = new GridChoice(Listed: [3, -4, 0, 1, 3, 2]).ForScoring(Case, 5).Frequencies!;
        Assert.Equal([1, 2, 3], taken);
        Assert.Throws<InputException>(() => new GridChoice(Listed: [0, 1, 2]).ForScoring(Case, 5));
    }

    [Fact]
    public void Rho_is_odd_and_its_error_and_rho_over_omega_are_even()
    {
        double[] listed = [2, -1, 0, -2];
        GridSpec grid = OddSpectrum.Folded(new(Listed: listed)).For(Case);
        var computed = new SpectrumData([10, 20], [1, 2], [], [], new Dictionary<string, double>(), []);

        SpectrumData rho = OddSpectrum.At(listed, grid, computed, Quantity.Rho);
        Assert.Equal([20, -10, 0, -20], rho.Rho);
        Assert.Equal([2, 1, 0, 2], rho.Error!);
        Assert.Equal([20, 10, double.NaN, 20], OddSpectrum.At(listed, grid, computed, Quantity.RhoOverOmega).Rho);
    }

    private double[] Read(string text)
    {
        File.WriteAllText(path, text);
        return FrequencyFile.Read(path);
    }
}
