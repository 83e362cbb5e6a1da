using System.Numerics;
using PluginSpectra.Formulas;

namespace PluginSpectra.Physics.Tests.Formulas;

/// <summary>Regulators from formulas, as the host would hand them to a method.</summary>
internal static class Written
{
    public static IRegulatorFunction Bath(string text, params (string Name, double Value)[] options) =>
        Regulator(text, isBath: true, options);

    public static IRegulatorFunction Retarded(string text, params (string Name, double Value)[] options) =>
        Regulator(text, isBath: false, options);

    public static void AssertClose(Complex expected, Complex actual, double tolerance) =>
        Assert.True((actual - expected).Magnitude <= tolerance * expected.Magnitude, $"{actual} is not {expected}");

    private static IRegulatorFunction Regulator(string text, bool isBath, (string Name, double Value)[] options)
    {
        var declared = Array.ConvertAll(options, option => OptionDefinition.Number(option.Name, option.Value, ""));
        var regulator = new FormulaRegulator("written", "", text, isBath, declared, warn: _ => { });
        return regulator.Create(regulator.With());
    }
}
