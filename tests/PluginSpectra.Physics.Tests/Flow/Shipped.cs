using System.Numerics;
using PluginSpectra.Regulators.CsDamping;
using PluginSpectra.Regulators.Drude;
using PluginSpectra.Regulators.HeatBath;

namespace PluginSpectra.Physics.Tests.Flow;

/// <summary>The shipped regulators, as the host would hand them to a method.</summary>
internal static class Shipped
{
    public static TheoryData<string> Names { get; } = ["hb-cs", "cs-damping", "drude"];

    public static IAnalyticRegulatorFunction Regulator(string name, double alphaPrime = 0.25)
    {
        IRegulator plugin = new IRegulator[] { new HeatBathRegulator(), new CsDampingRegulator(), new DrudeRegulator() }.Single(r => r.Name == name);
        return (IAnalyticRegulatorFunction)plugin.Create(plugin.Options.Count == 0 ? plugin.With() : plugin.With(("alpha-prime", alphaPrime)));
    }

    public static (Complex Value, Complex KDerivative) At(this IRegulatorFunction regulator, double k, double omega)
    {
        Complex[] value = new Complex[1], kDerivative = new Complex[1];
        regulator.Evaluate(k, [omega], value, kDerivative);
        return (value[0], kDerivative[0]);
    }
}
