namespace PluginSpectra.Harness.Plugins;

/// <summary>A plugin broke its contract. The message is ready for users.</summary>
internal sealed class PluginFaultException(string message) : Exception(message);
