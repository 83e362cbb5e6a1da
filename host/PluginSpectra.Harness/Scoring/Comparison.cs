using System.Numerics;

namespace PluginSpectra.Harness.Scoring;

/// <summary>
/// A spectrum beside its benchmark. <see cref="Own"/> has all its points, and the other two only those that both have.
/// </summary>
internal sealed class Comparison
{
    // Both are part of the definition of log_rms.
    private const double LogFloor = 1e-3;
    private const double Significant = 1e-5;

    private readonly double[] omega, rho, benchmark;

    public Comparison(double[] omega, double[] rho, double[] benchmark, double gamma)
    {
        (this.omega, this.rho, this.benchmark, Gamma) = (omega, rho, benchmark, gamma);
        Own = Density.Of(omega, rho);
        Spectrum = Density.IsWhole(benchmark) ? Own : Density.Of(omega, rho, benchmark);
        Reference = rho == benchmark ? Spectrum : Density.Of(omega, benchmark, rho);
    }

    public Density Own { get; }

    public Density Spectrum { get; }

    public Density Reference { get; }

    public double Gamma { get; }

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
    public double? L1() => L1(..);

    /// <summary>The same between two multiples of the benchmark's centre, relative to its weight there.</summary>
    public double? L1(double from, double to) =>
        Reference.Centre is { } centre ? L1(Reference.Between(from * centre, to * centre)) : null;

    /// <summary>∫|C − C_ref| dω, the first Wasserstein distance between the normalized densities.</summary>
    public double? Wasserstein() =>
        Spectrum.Weight > 0 && Reference.Weight > 0 ? Spectrum.Wasserstein(Reference) : null;

    /// <summary>The RMS of log₁₀(ρ/ρ_ref) where ρ_ref > 10⁻⁵ max ρ_ref, with the ratio floored at 10⁻³.</summary>
    public double? LogRms()
    {
        if (!(Reference.Weight > 0))
        {
            return null;
        }

        if (Spectrum == Reference)
        {
            return 0;
        }

        double[] values = Spectrum.Rho, reference = Reference.Rho;
        double threshold = Significant * Largest(reference);

        // The logarithms took half of all scoring, and so go by vectors. The padding has the ratio 1.
        double[] ratios = new double[values.Length + Vector<double>.Count];
        Array.Fill(ratios, 1);
        int count = 0;
        for (int i = 0; i < values.Length; i++)
        {
            if (reference[i] > threshold)
            {
                double ratio = values[i] / reference[i];
                ratios[count++] = ratio < LogFloor ? LogFloor : ratio;
            }
        }

        Vector<double> squares = Vector<double>.Zero;
        for (int i = 0; i < count; i += Vector<double>.Count)
        {
            Vector<double> logarithm = Vector.Log(new Vector<double>(ratios, i));
            squares += logarithm * logarithm;
        }

        return count > 0 ? Math.Sqrt(Vector.Sum(squares) / count) / Math.Log(10) : null;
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

    private static double Largest(double[] values)
    {
        double largest = 0;
        foreach (double value in values)
        {
            largest = value > largest ? value : largest;
        }

        return largest;
    }

    private double ShareKept(double[] values, double[] other)
    {
        var whole = Density.Of(omega, Array.ConvertAll(values, value => double.IsNaN(value) ? 0 : Math.Abs(value)));
        return whole.Weight > 0 ? whole.Integral(i => double.IsNaN(other[i]) ? 0 : whole[i]) / whole.Weight : 1;
    }

    private double? L1(Range window)
    {
        var (first, count) = window.GetOffsetAndLength(Reference.Count);
        double[] frequencies = Reference.Omega, values = Spectrum.Rho, reference = Reference.Rho;
        double distance = 0, weight = 0;
        for (int i = first; i < first + count; i++)
        {
            double share = Reference.Share(i) * frequencies[i];
            distance += share * Math.Abs(values[i] - reference[i]);
            weight += share * reference[i];
        }

        return weight > 0 ? distance / weight : null;
    }
}
