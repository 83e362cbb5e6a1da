namespace PluginSpectra.Methods.Frg;

/// <summary>Gustafsson's predictive control of a fifth-order step: where the steps have been shrinking, they go on shrinking.</summary>
internal sealed class StepControl
{
    private const double Longest = 0.7;
    private double lastIdeal = double.NaN;

    public double Step { get; private set; } = Longest / 2;

    /// <summary>The recent mean of the steps.</summary>
    public double MeanStep { get; private set; } = Longest;

    /// <summary>Takes the step that was tried, and its error relative to the tolerance.</summary>
    public void Update(double tried, double error)
    {
        double ideal = tried * Math.Clamp(Math.Pow(error, -0.2), 0.2, 3), trend = 1;
        if (error <= 1)
        {
            trend = ideal < lastIdeal ? Math.Max(ideal / lastIdeal, 0.6) : 1;
            lastIdeal = ideal;
        }

        MeanStep += (tried - MeanStep) / 8;
        Step = Math.Min(0.9 * trend * ideal, Longest);
    }
}
