namespace PluginSpectra.Toolkit.Matrices;

/// <summary>What the solves so far say about the error that one size of a basis leaves.</summary>
/// <param name="Expected">The error at the present size, or null before the first measurement.</param>
/// <param name="Previous">The error one step earlier, until that of the present size is measured.</param>
/// <param name="Gain">The factor by which a step lowers the error.</param>
internal readonly record struct ErrorTrend(double? Expected, double? Previous, double Gain)
{
    // Round guesses at the gain: before one is seen, and the range within which a measured one is believed.
    private const double UsualGain = 5, LeastGain = 2, MostGain = 30;

    public static ErrorTrend Unknown => new(null, null, UsualGain);

    public ErrorTrend Measured(double error) =>
        new(error, null, Previous is { } before ? Math.Clamp(before / error, LeastGain, MostGain) : Gain);

    public ErrorTrend AfterStep() => new(Expected / Gain, Expected, Gain);
}
