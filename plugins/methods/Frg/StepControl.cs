namespace PluginSpectra.Methods.Frg;

/// <summary>
/// Gustafsson's predictive control of a fifth-order step: where the steps have been shrinking, they go on shrinking.
/// </summary>
internal sealed class StepControl
{
    // Empirical: the longest step in s, the least trend that is followed, and the steps that the mean remembers.
    private const double Longest = 0.7, LeastTrend = 0.6, Memory = 8;

    // The usual limits of an adaptive Runge–Kutta step: a safety factor, and how fast it may shrink and grow.
    private const double Safety = 0.9, LeastFactor = 0.2, MostFactor = 3;

    private double lastIdeal = double.NaN;

    public double Step { get; private set; } = Longest / 2;

    /// <summary>The recent mean of the steps.</summary>
    public double MeanStep { get; private set; } = Longest;

    /// <summary>Takes the step that was tried, and its error relative to the tolerance.</summary>
    public void Update(double tried, double error)
    {
        double ideal = tried * Math.Clamp(Math.Pow(error, -0.2), LeastFactor, MostFactor), trend = 1;
        if (error <= 1)
        {
            trend = ideal < lastIdeal ? Math.Max(ideal / lastIdeal, LeastTrend) : 1;
            lastIdeal = ideal;
        }

        MeanStep += (tried - MeanStep) / Memory;
        Step = Math.Min(Safety * trend * ideal, Longest);
    }
}
