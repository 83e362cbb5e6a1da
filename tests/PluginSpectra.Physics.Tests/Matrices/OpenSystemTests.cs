using PluginSpectra.Methods.Heom;
using PluginSpectra.Methods.Kramers;

namespace PluginSpectra.Physics.Tests.Matrices;

public class OpenSystemTests
{
    private static readonly KramersMethod Kramers = new();
    private static readonly HeomMethod Heom = new();

    [Theory]
    [MemberData(nameof(Reference.Cases), MemberType = typeof(Reference))]
    public void Kramers_matches_the_reference(double lambda, double temperature) => AssertMatches(Kramers, lambda, temperature, 1e-4);

    [Theory]
    [MemberData(nameof(Reference.Cases), MemberType = typeof(Reference))]
    public void Heom_matches_the_reference(double lambda, double temperature) => AssertMatches(Heom, lambda, temperature, 1e-3);

    private static void AssertMatches(IMethod method, double lambda, double temperature, double tolerance)
    {
        Spectrum spectrum = method.Run(Reference.Oscillator(lambda, temperature), Reference.Grid);
        double[] reference = Reference.Column(lambda, temperature, method.Name);
        Assert.InRange(Reference.L1(Reference.Grid, spectrum.Values, reference), 0, tolerance);
        Assert.InRange(Reference.TailDeviation(spectrum.Values, reference), 0, 0.02);
        Assert.InRange(spectrum.Diagnostics["error-estimate"], 0, tolerance);
        Assert.Empty(spectrum.Warnings);
    }
}
