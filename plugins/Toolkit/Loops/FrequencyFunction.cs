using System.Numerics;
using PluginSpectra.Toolkit.Loops;
using PluginSpectra.Toolkit.Numerics;

namespace PluginSpectra.Toolkit;

/// <summary>
/// A retarded function f(ω), such as a propagator, a bubble or a vertex. Its arithmetic is pointwise. It belongs to the
/// one call from <see cref="Keldysh"/> in which it was made.
/// </summary>
public sealed class FrequencyFunction
{
    /// <summary>Between a lattice's last two frequencies 1/ω² falls 400 times, and 1/ω only 20 times.</summary>
    private const double LeastFall = 100;

    private Correlator? correlator;

    internal FrequencyFunction(Lattice lattice, Response values) => (Lattice, Values) = (lattice, values);

    internal FrequencyFunction(Lattice lattice, Func<double, Complex> function)
        : this(lattice, new Response(lattice.Omega.Length))
    {
        for (int n = 0; n < lattice.Omega.Length; n++)
        {
            Values[n] = function(lattice.Omega[n]);
        }
    }

    /// <summary>⟨f⟩ = ∫₀^∞ coth(ω/2T) Im f dω/π. For the propagator it is ⟨x²⟩.</summary>
    public double Average => Lattice.Average(Decaying);

    /// <summary>The statistical function F(t) = ∫₀^∞ coth(ω/2T) Im f cos ωt dω/π.</summary>
    public TimeFunction F => new(Lattice, InTime.F, InTime.F[0], default);

    /// <summary>The spectral function ϱ(t) = 2∫₀^∞ Im f sin ωt dω/π.</summary>
    public TimeFunction Rho => new(Lattice, InTime.Rho, 0, InTime.RhoKink);

    internal Lattice Lattice { get; }

    internal Response Values { get; }

    internal Correlator InTime
    {
        get
        {
            if (correlator is null)
            {
                var result = new Correlator(Lattice.Size);
                Lattice.ToTime(Decaying, result);
                correlator = result;
            }

            return correlator;
        }
    }

    private Response Decaying => LeastFall * Far(1) > Far(2)
        ? throw new InvalidOperationException("a loop's function must fall at least as 1/ω²; subtract its constant.")
        : Values;

    public static FrequencyFunction operator +(FrequencyFunction f, FrequencyFunction g) => f.Plus(1, g);

    public static FrequencyFunction operator -(FrequencyFunction f, FrequencyFunction g) => f.Plus(-1, g);

    public static FrequencyFunction operator +(double constant, FrequencyFunction f)
    {
        var sum = f.Blank();
        Array.Fill(sum.Values.Re, constant);
        return sum.Add(1, f);
    }

    public static FrequencyFunction operator *(double factor, FrequencyFunction f) => f.Blank().Add(factor, f);

    public static FrequencyFunction operator /(FrequencyFunction f, double divisor) => 1 / divisor * f;

    public static FrequencyFunction operator *(FrequencyFunction f, FrequencyFunction g)
    {
        f.Lattice.RequireSame(g.Lattice);
        var product = f.Blank();
        product.Values.SetProduct(f.Values, g.Values);
        return product;
    }

    public static FrequencyFunction operator /(FrequencyFunction f, FrequencyFunction g) => -1 * f * g.Propagator();

    /// <summary>−1/f.</summary>
    internal FrequencyFunction Propagator()
    {
        var propagator = Blank();
        propagator.Values.SetPropagator(Values);
        return propagator;
    }

    /// <summary>f + factor·g.</summary>
    internal FrequencyFunction Plus(double factor, FrequencyFunction g) => Blank().Add(1, this).Add(factor, g);

    private double Far(int fromEnd) => Values[Values.Re.Length - fromEnd].Magnitude;

    private FrequencyFunction Blank() => new(Lattice, new Response(Lattice.Omega.Length));

    /// <summary>In place, so only for a function that nobody else holds yet.</summary>
    private FrequencyFunction Add(double factor, FrequencyFunction g)
    {
        Lattice.RequireSame(g.Lattice);
        Kernels.AddScaled(Values.Re, factor, g.Values.Re);
        Kernels.AddScaled(Values.Im, factor, g.Values.Im);
        return this;
    }
}
