namespace PluginSpectra.Harness.Scoring;

/// <summary>
/// A spectrum beside its benchmark. <see cref="Own"/> has all its points, and the other two only those that both have.
/// </summary>
internal sealed class Comparison(double[] omega, double[] rho, double[] benchmark, double gamma)
{
    // Both are part of the definition of log_rms.
    private const double LogFloor = 1e-3;
    private const double Significant = 1e-5;

    public Density Own { get; } = Density.Of(omega, rho);

    public Density Spectrum { get; } = Density.Of(omega, rho, benchmark);

    public Density Reference { get; } = Density.Of(omega, benchmark, rho);

    public double Gamma => gamma;

    /// <summary>Every score that exists, and is finite.</summary>
    public Dictionary<Score, double> Scores()
    {
        Dictionary<Score, double> scores = [];
        foreach (Score score in Score.All)
        {
            if (score.Measure(this) is { } value && double.IsFinite(value))
            {
                scores[score] = value;
            }
        }

        return scores;
    }

    /// <summary>∫|d − d_ref| / ∫d_ref.</summary>
    public double? L1() => Reference.Weight > 0 ? Reference.Integral(Difference) / Reference.Weight : null;

    /// <summary>The same between two multiples of the benchmark's centre, relative to its weight there.</summary>
    public double? L1(double from, double to)
    {
        double centre = Reference.Centre ?? double.NaN;
        bool Inside(int i) => Reference.Omega[i] > from * centre && Reference.Omega[i] < to * centre;
        double weight = Reference.Integral(i => Inside(i) ? Reference[i] : 0);
        return weight > 0 ? Reference.Integral(i => Inside(i) ? Difference(i) : 0) / weight : null;
    }

    /// <summary>∫|C − C_ref| dω, the first Wasserstein distance between the normalized densities.</summary>
    public double? Wasserstein() => Spectrum.Weight > 0 && Reference.Weight > 0
        ? Reference.Integral(i => Math.Abs(Spectrum.Cumulative(i) - Reference.Cumulative(i)))
        : null;

    /// <summary>The RMS of log₁₀(ρ/ρ_ref) where ρ_ref > 10⁻⁵ max ρ_ref, with the ratio floored at 10⁻³.</summary>
    public double? LogRms()
    {
        double threshold = Reference.Weight > 0 ? Significant * Reference.Rho.Max() : double.PositiveInfinity;
        double sum = 0, count = 0;
        for (int i = 0; i < Reference.Count; i++)
        {
            if (Reference.Rho[i] > threshold)
            {
                double decades = Math.Log10(Math.Max(Spectrum.Rho[i] / Reference.Rho[i], LogFloor));
                sum += decades * decades;
                count++;
            }
        }

        return count > 0 ? Math.Sqrt(sum / count) : null;
    }

    /// <summary>The benchmark's share of weight on the points that both have. The spectrum weighs its gaps.</summary>
    public double Coverage()
    {
        if (Reference.Count == omega.Length)
        {
            return 1;
        }

        return Math.Min(1, Math.Min(ShareKept(benchmark, rho), ShareKept(rho, benchmark)));
    }

    private double ShareKept(double[] values, double[] other)
    {
        var whole = Density.Of(omega, Array.ConvertAll(values, value => double.IsNaN(value) ? 0 : Math.Abs(value)));
        return whole.Weight > 0 ? whole.Integral(i => double.IsNaN(other[i]) ? 0 : whole[i]) / whole.Weight : 1;
    }

    private double Difference(int i) => Math.Abs(Spectrum[i] - Reference[i]);
}
