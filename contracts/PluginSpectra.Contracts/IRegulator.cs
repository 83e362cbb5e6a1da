namespace PluginSpectra.Contracts;

/// <summary>A family of FRG regulators, whose options pick one member.</summary>
public interface IRegulator : IPlugin
{
    /// <summary>Called once for each computation. Only one thread at a time uses the result.</summary>
    IRegulatorFunction Create(OptionValues options);
}
