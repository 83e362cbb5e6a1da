namespace PluginSpectra.Harness.Scoring;

/// <summary>A spectrum beside its benchmark. <see cref="Own"/> has all its points, and the other two only those that both have.</summary>
internal sealed class Comparison(double[] omega, double[] rho, double[] benchmark, double gamma)
{
    private const double LogFloor = 1e-3;
    private const double Significant = 1e-5;

    public Density Own { get; } = Density.Of(omega, rho);

    public Density Spectrum { get; } = Density.Of(omega, rho, benchmark);

    public Density Reference { get; } = Density.Of(omega, benchmark, rho);

    public double Gamma => gamma;

    /// <summary>∫|d − d_ref| / ∫d_ref.</summary>
    public double? L1() => Reference.Weight > 0 ? Reference.Integral(i => Math.Abs(Spectrum[i] - Reference[i])) / Reference.Weight : null;

    /// <summary>The same between two multiples of the benchmark's centre, relative to the benchmark's weight there.</summary>
    public double? L1(double from, double to)
    {
        double centre = Reference.Centre ?? double.NaN;
        bool Inside(int i) => Reference.Omega[i] > from * centre && Reference.Omega[i] < to * centre;
        double weight = Reference.Integral(i => Inside(i) ? Reference[i] : 0);
        return weight > 0 ? Reference.Integral(i => Inside(i) ? Math.Abs(Spectrum[i] - Reference[i]) : 0) / weight : null;
    }

    /// <summary>∫|C − C_ref| dω.</summary>
    public double? Transport() => Spectrum.Weight > 0 && Reference.Weight > 0 ? Reference.Integral(i => Math.Abs(Spectrum.Cumulative(i) - Reference.Cumulative(i))) : null;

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

    /// <summary>The share of the benchmark's weight on the points that both have. Where the benchmark has gaps, the spectrum weighs them.</summary>
    public double Coverage()
    {
        double Kept(double[] values, double[] other)
        {
            var whole = Density.Of(omega, Array.ConvertAll(values, value => double.IsNaN(value) ? 0 : Math.Abs(value)));
            return whole.Weight > 0 ? whole.Integral(i => double.IsNaN(other[i]) ? 0 : whole[i]) / whole.Weight : 1;
        }

        return Reference.Count == omega.Length ? 1 : Math.Min(1, Math.Min(Kept(benchmark, rho), Kept(rho, benchmark)));
    }
}
