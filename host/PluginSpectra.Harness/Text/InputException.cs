namespace PluginSpectra.Harness.Text;

/// <summary>Bad usage or input. Each line of the message names a thing, the cause and the way out.</summary>
internal class InputException(string message) : Exception(message);
