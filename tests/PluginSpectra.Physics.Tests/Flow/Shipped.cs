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
        IRegulator[] plugins = [new HeatBathRegulator(), new CsDampingRegulator(), new DrudeRegulator()];
        IRegulator plugin = plugins.Single(candidate => candidate.Name == name);
        var options = plugin.Options.Count == 0 ? plugin.With() : plugin.With(("alpha-prime", alphaPrime));
        return (IAnalyticRegulatorFunction)plugin.Create(options);
    }

    public static (Complex Value, Complex KDerivative) At(this IRegulatorFunction regulator, double k, double omega)
    {
        Complex[] value = new Complex[1], kDerivative = new Complex[1];
        regulator.Evaluate(k, [omega], value, kDerivative);
        return (value[0], kDerivative[0]);
    }
}
