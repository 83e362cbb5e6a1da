using System.Numerics;
using PluginSpectra.Toolkit.Numerics;
using static PluginSpectra.Toolkit.Numerics.Spans;

namespace PluginSpectra.Toolkit.Loops;

/// <summary>
/// The times jΔt for j &lt; N, the frequencies that go with them, and the thermal loop integrals between the two.
/// A function of frequency is a <see cref="Response"/> over <see cref="Omega"/>, analytic in the upper half-plane and
/// falling as 1/ω² or faster.
/// </summary>
internal sealed class Lattice
{
    public const int SmallestSize = 64;
    private const int ExtraNodes = 8;

    // The last nodes rise by this round factor, to where f has its asymptotic form.
    private const double FarRatio = 20;

    private readonly Statistics statistics;
    private readonly MidpointTransform transform;
    private readonly Aliases aliases;
    private readonly double[] omega, coth, weights;
    private readonly double[] evenTail = new double[AliasedTail.Nodes], oddTail = new double[AliasedTail.Nodes];

    public Lattice(int size, double timeStep, Statistics statistics)
        : this(size, timeStep, statistics, new MidpointTransform(size))
    {
    }

    private Lattice(int size, double timeStep, Statistics statistics, MidpointTransform transform)
    {
        (Size, TimeStep, this.statistics, this.transform) = (size, timeStep, statistics, transform);
        aliases = Aliases.AtMidpoints(size);
        omega = new double[size + ExtraNodes];
        coth = new double[omega.Length];
        weights = new double[omega.Length];
        var (first, second) = statistics.KinkCorrections(Spacing);
        for (int n = 1; n < omega.Length; n++)
        {
            int node = n - size - 1;
            var (frequency, width) = node switch
            {
                < 0 => ((n - 0.5) * Spacing, Spacing),
                < AliasedTail.Nodes => (Band * AliasedTail.Frequency(node), Band * AliasedTail.Weight(node)),
                _ => (Band * Math.Pow(FarRatio, node - AliasedTail.Nodes + 1), 0),
            };
            omega[n] = frequency;
            coth[n] = statistics.Coth(frequency) + (n == 1 ? first : n == 2 ? second : 0);
            weights[n] = (coth[n] - 2 * statistics.Temperature / frequency) * width / Math.PI;
        }
    }

    /// <summary>N, a power of two.</summary>
    public int Size { get; }

    public double TimeStep { get; }

    /// <summary>L = π/Δt.</summary>
    public double Band => Math.PI / TimeStep;

    public double Spacing => Band / Size;

    /// <summary>
    /// Zero, the N midpoints of the band, the nodes of the <see cref="AliasedTail"/>, and a few more out to ω ≫ L.
    /// </summary>
    public ReadOnlySpan<double> Omega => omega;

    public Lattice WithTimeStep(double timeStep) => With(timeStep, statistics);

    /// <summary>Another lattice of this size, which shares this one's buffers.</summary>
    public Lattice With(double timeStep, Statistics newStatistics) => new(Size, timeStep, newStatistics, transform);

    public void RequireSame(Lattice other)
    {
        if (other != this)
        {
            throw new InvalidOperationException("a function cannot be kept from one call of the diagrams to the next.");
        }
    }

    /// <summary>
    /// ⟨f⟩ = ∫₀^∞ coth(ω/2T) Im f dω/π. It is taken as Tf(0) + ∫(coth − 2T/ω) Im f dω/π,
    /// which needs no knowledge of the structure at ω ≪ T that the spacing may miss.
    /// </summary>
    public double Average(Response f) => statistics.Temperature * f.Re[0] + Kernels.Dot(weights, f.Im);

    /// <summary>F(t) = ∫₀^∞ coth(ω/2T) Im f cos ωt dω/π and ϱ(t) = 2∫₀^∞ Im f sin ωt dω/π.</summary>
    public void ToTime(Response f, Correlator result)
    {
        Span<Vector<double>> even = Vectors(result.F), odd = Vectors(result.Rho);
        Span<Vector<double>> thermal = Vectors(coth.AsSpan(1)), im = Vectors(f.Im.AsSpan(1));
        double balance = coth[Size / 8], oddWeight = 2 * Spacing / Math.PI, evenWeight = oddWeight / (2 * balance);
        for (int n = 0; n < even.Length; n++)
        {
            (even[n], odd[n]) = (evenWeight * thermal[n] * im[n], oddWeight * im[n]);
        }

        for (int node = 0, n = Size + 1; node < AliasedTail.Nodes; node++, n++)
        {
            (evenTail[node], oddTail[node]) = (evenWeight * coth[n] * f.Im[n], oddWeight * f.Im[n]);
        }

        AliasedTail.Add(evenTail, aliases.Even, result.F);
        AliasedTail.Add(oddTail, aliases.Odd, result.Rho);
        transform.ToTime(result.F, result.Rho);

        // Weight that lies below the first midpoint is a constant in time.
        var unresolved = new Vector<double>(Average(f) - balance * result.F[0]);
        for (int j = 0; j < even.Length; j++)
        {
            even[j] = balance * even[j] + unresolved;
        }

        // f → −ϱ′(0)/ω² − iϱ″(0)/ω³.
        result.RhoKink = new Kink(-omega[^1] * omega[^1] * f.Re[^1], -omega[^2] * omega[^2] * omega[^2] * f.Im[^2]);
    }

    /// <summary>∫₀^∞ f(t) dt.</summary>
    public double Integral(Span<double> samples, Kink kink) =>
        TimeStep * Sum(samples) - new EndCorrection(samples, TimeStep, kink).StaticAlias;

    /// <summary>f(ω) = ∫₀^∞ e^(iωt) f(t) dt.</summary>
    public void ToFrequency(Span<double> samples, Kink kink, Response f)
    {
        var correction = new EndCorrection(samples, TimeStep, kink);
        f[0] = Integral(samples, kink);
        Span<double> re = f.Re.AsSpan(1, Size), im = f.Im.AsSpan(1, Size);
        transform.ToFrequency(samples, TimeStep, re, im);
        correction.RemoveAliases(aliases, re, im);
        for (int n = Size + 1; n < omega.Length; n++)
        {
            f[n] = correction.Asymptote(Band / omega[n]);
        }
    }
}
