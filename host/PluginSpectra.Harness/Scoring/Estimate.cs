namespace PluginSpectra.Harness.Scoring;

/// <summary>A score with its standard uncertainty, which is null where nothing blurs it.</summary>
internal readonly record struct Estimate(double Value, double? Error)
{
    /// <summary>A difference counts from this many standard errors: the usual 95%.</summary>
    public const double Significance = 2;

    /// <summary>No solver here claims to be more accurate in l1.</summary>
    public const double Rounding = 1e-6;

    /// <summary>Over cases, which share their solvers and seed, so the uncertainties do not average out.</summary>
    public static Estimate Mean(IReadOnlyList<Estimate> estimates) =>
        new(estimates.Average(one => one.Value), estimates.Average(one => one.Error ?? 0));

    /// <summary>
    /// Whether this distance is less than the other, beyond what their uncertainties allow.
    /// The other is first relieved of the <paramref name="bias"/> that noise may have added to it.
    /// </summary>
    public bool IsClearlyBelow(Estimate other, double bias = 0) =>
        other.Value - bias - Value > Significance * double.Hypot(Error ?? 0, other.Error ?? 0) + Rounding;
}
