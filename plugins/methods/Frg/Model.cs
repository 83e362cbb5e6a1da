using PluginSpectra.Contracts;
using PluginSpectra.Contracts.RegulatorConditions;
using PluginSpectra.Toolkit;
using PluginSpectra.Toolkit.Loops;

namespace PluginSpectra.Methods.Frg;

/// <summary>What flows, and the scales that the Hartree approximation gives it.</summary>
internal sealed class Model(Oscillator oscillator, Statistics statistics, IRegulatorFunction regulator)
{
    public Oscillator Oscillator { get; } = oscillator;

    public Statistics Statistics { get; } = statistics;

    public IRegulatorFunction Regulator { get; } = regulator;

    /// <summary>The Hartree frequency.</summary>
    public double Mass { get; } =
        Math.Sqrt(statistics.IsClassical ? Hartree.ClassicalMassSquared(oscillator) : Hartree.MassSquared(oscillator));

    /// <summary>The Hartree frequency, or that of a double well's barrier if it is higher.</summary>
    public double Frequency => Math.Max(Mass, Math.Sqrt(Math.Abs(Oscillator.Omega0Squared)));

    /// <summary>The Hartree ⟨x²⟩.</summary>
    public double Variance => Statistics.Coth(Mass) / (2 * Mass);

    /// <summary>
    /// The main peak's frequency over its width: γ, and the thermal spread of the anharmonic shift. Errors are
    /// magnified by this.
    /// </summary>
    public double Quality => Mass / (Oscillator.Gamma + ThermalWidth);

    /// <summary>The size of μ at k = 0: λ³⟨x²⟩/m⁴ at weak coupling, and λ/⟨x²⟩ at strong.</summary>
    public double TypicalMu
    {
        get
        {
            double strong = 2 * Oscillator.Lambda / Variance;
            double weakness = Mass * Mass / (Oscillator.Lambda * Variance);
            return Math.Max(strong / (1 + Math.Pow(weakness, 2)), 1e-300);
        }
    }

    /// <summary>Stands for k = 0, where a regulator written in ω/k may not be defined.</summary>
    public double SmallestScale => RegulatorExamination.NearlyZero * Mass;

    /// <summary>Without coupling, or without fluctuations, nothing flows.</summary>
    public bool IsFree => Oscillator.Lambda == 0 || (Statistics.IsClassical && Statistics.Temperature == 0);

    private double ThermalWidth =>
        Oscillator.Lambda / (16 * Mass * Mass) * Math.Sqrt(Math.Pow(Statistics.Coth(Mass), 2) - Statistics.HbarSquared);
}
