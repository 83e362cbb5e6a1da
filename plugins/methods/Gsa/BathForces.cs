using System.Runtime.CompilerServices;
using MathNet.Numerics;
using PluginSpectra.Contracts;
using PluginSpectra.Toolkit.Trajectories;

namespace PluginSpectra.Methods.Gsa;

/// <summary>
/// The bath's forces on σ_xp and σ_pp, less their values at C₀, as polynomials in w = (√C − m)/(√C + m).
/// One polynomial covers the whole range: the joints of a table would add a false tail to the spectrum.
/// </summary>
internal sealed class BathForces
{
    private readonly double middle;

    // From the highest power down.
    private readonly (double Xp, double Pp)[] coefficients;

    /// <summary>Good to about 10⁻⁴ between two curvatures. Rare visits beyond them are extrapolated.</summary>
    public BathForces(WidthEquations equations, double lowest, double highest)
    {
        middle = Math.Pow(lowest * highest, 0.25);
        double edge = (Math.Sqrt(highest) - middle) / (Math.Sqrt(highest) + middle);

        // The singularities at w = ±1 set the rate at which interpolation in Chebyshev's nodes converges.
        int count = (int)Math.Ceiling(Math.Log(1e4) / Math.Acosh(1 / edge)) + 1;
        double[] nodes = [.. Enumerable.Range(0, count).Select(i => Math.Cos(Math.PI * (i + 0.5) / count))];
        double[] Interpolate(Func<double, double> force) => Fit.Polynomial(
            nodes,
            [.. nodes.Select(node => force(Math.Pow(middle * (1 + edge * node) / (1 - edge * node), 2)) - force(equations.C0))],
            count - 1);

        double[] xp = Interpolate(equations.ForceOnXp), pp = Interpolate(equations.ForceOnPp);
        coefficients = [.. Enumerable.Range(0, count).Reverse().Select(n => (xp[n] / Math.Pow(edge, n), pp[n] / Math.Pow(edge, n)))];
    }

    /// <summary>Both forces, and their derivatives with respect to C.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Evaluate(Lanes c, out Lanes xp, out Lanes xpSlope, out Lanes pp, out Lanes ppSlope)
    {
        if (!c.AllPositive())
        {
            Decline();
        }

        Lanes root = Lanes.Sqrt(c);
        Lanes inverse = 1 / Lanes.Fma(middle, root, c);
        Lanes w = Lanes.Fma(-middle, root, c) * inverse;
        xp = xpSlope = pp = ppSlope = default;
        foreach (var (xpCoefficient, ppCoefficient) in coefficients)
        {
            xpSlope = Lanes.Fma(xpSlope, w, xp);
            ppSlope = Lanes.Fma(ppSlope, w, pp);
            xp = Lanes.Fma(xp, w, xpCoefficient);
            pp = Lanes.Fma(pp, w, ppCoefficient);
        }

        Lanes wSlope = middle * root * inverse * inverse;
        xpSlope *= wSlope;
        ppSlope *= wSlope;
    }

    private static void Decline() => throw new DeclinedException(
        "the curvature C(t) falls to zero, where the adiabatic approximation has no ground state to follow: use approximation=static.");
}
