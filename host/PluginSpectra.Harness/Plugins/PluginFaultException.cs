namespace PluginSpectra.Harness.Plugins;

/// <summary>A plugin broke its contract. The message is ready for users.</summary>
internal sealed class PluginFaultException(string message) : Exception(message)
{
    /// <summary>Set where the fault is the way in which an external method's program ended.</summary>
    public int? ExitCode { get; init; }
}
