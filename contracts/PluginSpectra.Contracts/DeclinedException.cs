namespace PluginSpectra.Contracts;

/// <summary>Thrown to decline a case, with the reason. That is a result, not a failure.</summary>
public sealed class DeclinedException(string reason) : Exception(reason);
