using PluginSpectra.Methods.Frg;

namespace PluginSpectra.Physics.Tests.Flow;

internal static class Frg
{
    /// <summary>The flow on the grid of the references.</summary>
    public static Spectrum Run(
        Oscillator oscillator, IRegulatorFunction regulator, params (string Name, object? Value)[] options) =>
        new FrgMethod().Run(oscillator, Reference.Grid, [("regulator", regulator), .. options]);

    /// <summary>The same with the default regulator.</summary>
    public static Spectrum Run(Oscillator oscillator, params (string Name, object? Value)[] options) =>
        Run(oscillator, Shipped.Regulator("hb-cs"), options);

    public static double L1(Spectrum spectrum, Spectrum reference) =>
        Reference.L1(Reference.Grid, spectrum.Values, reference.Values);
}
