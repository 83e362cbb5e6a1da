using System.Numerics;
using PluginSpectra.Toolkit.Numerics;

namespace PluginSpectra.Toolkit.Loops;

/// <summary>
/// The Euler–Maclaurin end correction for a retarded function f(t) = θ(t)(c₁τ + c₂τ² + c₃τ³ + c₅τ⁵ + …), with τ = t/Δt.
/// This kink fixes f(ω) at large ω, and with it the error of the trapezoid rule for ∫₀^∞ e^(iωt) f dt.
/// </summary>
internal readonly struct EndCorrection
{
    private const double Pi2 = Math.PI * Math.PI;

    // f(ω) → a₂u² + ia₃u³ + a₄u⁴ + a₆u⁶, with u = L/ω.
    private readonly double a2, a3, a4, a6;

    /// <summary>The first samples give the odd terms past the kink.</summary>
    public EndCorrection(ReadOnlySpan<double> samples, double timeStep, Kink kink)
    {
        double c1 = kink.Slope * timeStep, c2 = kink.Curvature * timeStep * timeStep / 2;

        // rₙ = (f − c₁τ − c₂τ²)/τ³ at τ = n is a quadratic in τ², which gives c₃ and c₅.
        double r1 = samples[1] - c1 - c2;
        double r2 = (samples[2] - 2 * c1 - 4 * c2) / 8;
        double r3 = (samples[3] - 3 * c1 - 9 * c2) / 27;
        double c3 = 1.5 * r1 - 0.6 * r2 + 0.1 * r3;
        double c5 = (-13 * r1 + 16 * r2 - 3 * r3) / 24;

        // tⁿ transforms to n!(i/ω)ⁿ⁺¹.
        a2 = -c1 * timeStep / Pi2;
        a3 = -2 * c2 * timeStep / (Pi2 * Math.PI);
        a4 = 6 * c3 * timeStep / (Pi2 * Pi2);
        a6 = -120 * c5 * timeStep / (Pi2 * Pi2 * Pi2);
    }

    /// <summary>What the trapezoid rule adds to f(ω = 0); the sums are 2ζ(s)/2ˢ.</summary>
    public double StaticAlias => Series(Pi2 / 12, 0, Pi2 * Pi2 / 720, Pi2 * Pi2 * Pi2 / 30240).Real;

    /// <summary>f(ω) beyond the band, at u = L/ω.</summary>
    public Complex Asymptote(double u) => Series(u * u, u * u * u, u * u * u * u, u * u * u * u * u * u);

    /// <summary>Subtracts what the trapezoid rule adds to f(ω), at the frequencies of a table.</summary>
    public void RemoveAliases(Aliases aliases, Span<double> re, Span<double> im)
    {
        Spans.Combine(re, re, [-a2, -a4, -a6], [aliases.Even[0], aliases.Even[2], aliases.Even[4]]);
        Kernels.AddScaled(im, -a3, aliases.Odd[1]);
    }

    private Complex Series(double u2, double u3, double u4, double u6) => new(a2 * u2 + a4 * u4 + a6 * u6, a3 * u3);
}
