namespace PluginSpectra.Harness.Scoring;

/// <summary>A score, with its standard error where there is noise.</summary>
internal readonly record struct Estimate(double Value, double? Error)
{
    /// <summary>A difference counts from this many standard errors: the usual 95%.</summary>
    public const double Significance = 2;
}
