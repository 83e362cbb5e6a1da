using PluginSpectra.Contracts.RegulatorConditions;
using PluginSpectra.Harness.Plugins;

namespace PluginSpectra.Harness.Regulators;

/// <summary>Applies the conditions that the FRG applies too, on the paper's free oscillator.</summary>
internal static class RegulatorInspection
{
    /// <summary>The paper's γ, at ω₀ = 1.</summary>
    public const double Gamma = 0.06;

    /// <exception cref="PluginFaultException">The regulator is not finite.</exception>
    public static RegulatorExamination Examine(IRegulatorFunction regulator) =>
        FaultIfNotFinite(() => RegulatorExamination.Of(regulator, frequency: 1, Gamma));

    /// <exception cref="PluginFaultException">The regulator is not finite.</exception>
    public static T FaultIfNotFinite<T>(Func<T> measure)
    {
        try
        {
            return measure();
        }
        catch (NotFiniteNumberException fault)
        {
            throw new PluginFaultException(fault.Message);
        }
    }
}
