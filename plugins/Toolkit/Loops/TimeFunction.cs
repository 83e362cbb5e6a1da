using PluginSpectra.Toolkit.Loops;
using PluginSpectra.Toolkit.Numerics;

namespace PluginSpectra.Toolkit;

/// <summary>
/// A function of the time t ≥ 0, made of the F and ϱ of some <see cref="FrequencyFunction"/>s. A loop is a product of
/// these.
/// </summary>
public sealed class TimeFunction
{
    // f(0), and the first two derivatives there. F″(0) diverges, but is only ever multiplied by ϱ(0) = 0.
    private readonly double start;
    private readonly Kink kink;

    internal TimeFunction(Lattice lattice, double[] samples, double start, Kink kink) =>
        (Lattice, Samples, this.start, this.kink) = (lattice, samples, start, kink);

    internal Lattice Lattice { get; }

    internal double[] Samples { get; }

    /// <summary>The kink of a retarded function.</summary>
    internal Kink Kink => start == 0 || !double.IsFinite(start)
        ? kink
        : throw new InvalidOperationException("a retarded function starts from zero, so each term needs a factor Rho.");

    public static TimeFunction operator +(TimeFunction f, TimeFunction g) => f.Plus(1, g);

    public static TimeFunction operator -(TimeFunction f, TimeFunction g) => f.Plus(-1, g);

    public static TimeFunction operator *(double factor, TimeFunction f)
    {
        double[] samples = [.. f.Samples];
        Kernels.Scale(samples, factor);
        return new(f.Lattice, samples, factor * f.start, factor * f.kink);
    }

    public static TimeFunction operator /(TimeFunction f, double divisor) => 1 / divisor * f;

    public static TimeFunction operator *(TimeFunction f, TimeFunction g)
    {
        f.Lattice.RequireSame(g.Lattice);
        double[] samples = [.. f.Samples];
        var product = Spans.Vectors(samples);
        var factor = Spans.Vectors(g.Samples);
        for (int j = 0; j < product.Length; j++)
        {
            product[j] *= factor[j];
        }

        Kink leibniz = f.start * g.kink + g.start * f.kink + new Kink(0, 2 * f.kink.Slope * g.kink.Slope);
        return new(f.Lattice, samples, f.start * g.start, leibniz);
    }

    /// <summary>f(ω) = ∫₀^∞ e^(iωt) f(t) dt, for a function that is odd in the ϱ's.</summary>
    /// <exception cref="InvalidOperationException">It does not start from zero.</exception>
    public FrequencyFunction ToFrequency()
    {
        var values = new Response(Lattice.Omega.Length);
        Lattice.ToFrequency(Samples, Kink, values);
        return new(Lattice, values);
    }

    /// <summary>f + factor·g.</summary>
    internal TimeFunction Plus(double factor, TimeFunction g)
    {
        Lattice.RequireSame(g.Lattice);
        double[] samples = [.. Samples];
        Kernels.AddScaled(samples, factor, g.Samples);
        return new(Lattice, samples, start + factor * g.start, kink + factor * g.kink);
    }
}
