namespace PluginSpectra.Contracts;

/// <summary>Fails a job whose flow diverged, and records the scale for the report on regulator dependence.</summary>
public sealed class FlowDivergedException(string reason, double scale) : Exception(reason)
{
    /// <summary>The last k that the flow reached.</summary>
    public double Scale { get; } = scale;
}
