using System.Runtime.CompilerServices;
using MathNet.Numerics;
using static System.Numerics.Vector;
using Wide = System.Numerics.Vector<double>;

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

    /// <summary>Fits between two curvatures. Rare visits beyond them are extrapolated.</summary>
    public BathForces(WidthEquations equations, double lowest, double highest, double accuracy)
    {
        middle = Math.Pow(lowest * highest, 0.25);
        double edge = (Math.Sqrt(highest) - middle) / (Math.Sqrt(highest) + middle);

        // The singularities at w = ±1 set the rate at which interpolation in Chebyshev's nodes converges.
        int count = (int)Math.Ceiling(-Math.Log(accuracy) / Math.Acosh(1 / edge)) + 1;
        double[] nodes = [.. Enumerable.Range(0, count).Select(i => Math.Cos(Math.PI * (i + 0.5) / count))];
        double[] curvatures = [.. nodes.Select(node => Math.Pow(middle * (1 + edge * node) / (1 - edge * node), 2))];
        double[] Interpolate(Func<double, double> force) =>
            Fit.Polynomial(nodes, [.. curvatures.Select(c => force(c) - force(equations.C0))], count - 1);

        double[] xp = Interpolate(equations.ForceOnXp), pp = Interpolate(equations.ForceOnPp);
        (double, double) InPowersOfW(int n) => (xp[n] / Math.Pow(edge, n), pp[n] / Math.Pow(edge, n));
        coefficients = [.. Enumerable.Range(0, count).Reverse().Select(InPowersOfW)];
    }

    /// <summary>Both forces, and their derivatives with respect to C.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Evaluate(Wide c, out Wide xp, out Wide xpSlope, out Wide pp, out Wide ppSlope)
    {
        Wide root = SquareRoot(c), scaled = middle * root;
        Wide inverse = Wide.One / (c + scaled);
        Wide w = (c - scaled) * inverse;
        xp = xpSlope = pp = ppSlope = Wide.Zero;
        foreach (var (xpCoefficient, ppCoefficient) in coefficients)
        {
            xpSlope = MultiplyAddEstimate(xpSlope, w, xp);
            ppSlope = MultiplyAddEstimate(ppSlope, w, pp);
            xp = MultiplyAddEstimate(xp, w, Create(xpCoefficient));
            pp = MultiplyAddEstimate(pp, w, Create(ppCoefficient));
        }

        Wide wSlope = scaled * inverse * inverse;
        xpSlope *= wSlope;
        ppSlope *= wSlope;
    }
}
