namespace PluginSpectra.Contracts;

/// <summary>ρ(ω) = Im G(ω)/π on the requested grid, normalized so that 2∫₀^∞ ωρ dω = 1.</summary>
public sealed class Spectrum(IEnumerable<double> values)
{
    /// <summary>
    /// Leaves the transform to the host. <see cref="Values"/> is then empty, and the errors and batches are the
    /// correlator's. Warnings, diagnostics and tables go here as usual.
    /// </summary>
    public Spectrum(Correlator correlator)
        : this([]) => Correlator = correlator;

    /// <summary>The series in time that stands for the values, if there is one.</summary>
    public Correlator? Correlator { get; }

    /// <summary>One value per frequency. One that is not finite fails the job, unless it is marked missing.</summary>
    public IReadOnlyList<double> Values { get; } = [.. values];

    /// <summary>The standard error of each value, or null for a method without noise.</summary>
    public IReadOnlyList<double>? Errors { get; init; }

    /// <summary>
    /// Independent, equally weighted estimates of the whole spectrum, whose mean is <see cref="Values"/>.
    /// 16 to 32 serve well. They carry the correlation between frequencies into the uncertainty of the scores.
    /// Without them, <see cref="Errors"/> count as independent.
    /// </summary>
    public IReadOnlyList<IReadOnlyList<double>> Batches { get; init; } = [];

    /// <summary>The indices of the frequencies at which the method has no answer.</summary>
    public IReadOnlyCollection<int> Missing { get; init; } = [];

    /// <summary>Reasons to doubt this result, one sentence each.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>Named numbers that describe the solution, such as a basis size or a sample count.</summary>
    public IReadOnlyDictionary<string, double> Diagnostics { get; init; } = new Dictionary<string, double>();

    /// <summary>Further results, such as transition lines or the couplings along a flow.</summary>
    public IReadOnlyList<Table> Tables { get; init; } = [];
}
