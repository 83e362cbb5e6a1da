namespace PluginSpectra.Contracts;

/// <summary>One job for a method.</summary>
public sealed class SpectrumRequest(Oscillator oscillator, FrequencyGrid grid, OptionValues options)
{
    public Oscillator Oscillator { get; } = oscillator;

    public FrequencyGrid Grid { get; } = grid;

    /// <summary>A valid value for every option that the method declares.</summary>
    public OptionValues Options { get; } = options;

    /// <summary>The only source of randomness that a method may use.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>How many cores this job may keep busy.</summary>
    public int Cores { get; init; } = 1;

    /// <summary>Takes the fraction done, from 0 to 1, from any thread.</summary>
    public IProgress<double>? Progress { get; init; }

    /// <summary>Check it at least once a second.</summary>
    public CancellationToken Cancellation { get; init; }
}
