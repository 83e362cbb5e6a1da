namespace PluginSpectra.Toolkit.Loops;

/// <summary>
/// How fine a lattice must be for an l1 error of about <paramref name="Error"/>. <see cref="LatticeRefinement"/> checks
/// that it was.
/// </summary>
internal readonly record struct Resolution(double Error)
{
    // Empirical. They set only the cost, since the refinement measures the error.
    private const double ReferenceError = 1e-4, ReferenceBand = 9, BandExponent = 0.15;
    private const double SpacingPerCubeRoot = 1.5, BroadQuality = 0.8;

    public RefinementStage Stage { get; init; }

    /// <summary>The band L, in units of the highest frequency of the propagator.</summary>
    public double BandFactor => ReferenceBand * Math.Pow(ReferenceError / Error, BandExponent);

    /// <summary>
    /// The widest spacing near k = 0, in units of the mass. It misses the regulator at ω ~ k once k is below it.
    /// </summary>
    public double SpacingFactor => SpacingPerCubeRoot * Math.Cbrt(Error);

    /// <summary>
    /// The most <see cref="Correlator.Truncation"/> that a window may leave, for a peak whose frequency is
    /// <paramref name="quality"/> times its width.
    /// </summary>
    public double Truncation(double quality) => Math.Sqrt(Error) * Math.Min(1, BroadQuality / quality);
}
