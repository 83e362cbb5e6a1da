namespace PluginSpectra.Harness.Text;

/// <summary>Input past a stated limit, after which no more of it is looked at.</summary>
internal sealed class LimitException(string message) : InputException(message);
