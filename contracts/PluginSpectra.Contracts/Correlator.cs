namespace PluginSpectra.Contracts;

/// <summary>
/// A series in time, which the host transforms to ρ. It should last until it has decayed,
/// and says nothing of the frequencies above π/Δt.
/// </summary>
public sealed class Correlator(CorrelatorKind kind, IEnumerable<double> times, IEnumerable<double> values)
{
    public CorrelatorKind Kind { get; } = kind;

    /// <summary>Increasing, from 0 or from within two steps of it. They need not be evenly spaced.</summary>
    public IReadOnlyList<double> Times { get; } = [.. times];

    /// <summary>One finite value per time.</summary>
    public IReadOnlyList<double> Values { get; } = [.. values];

    /// <summary>The standard error of each value. The errors count as independent.</summary>
    public IReadOnlyList<double>? Errors { get; init; }

    /// <summary>
    /// Independent, equally weighted estimates of the whole series, whose mean is <see cref="Values"/>.
    /// They carry the correlation between times, and are used in place of <see cref="Errors"/>.
    /// </summary>
    public IReadOnlyList<IReadOnlyList<double>> Batches { get; init; } = [];
}
