using MathNet.Numerics.LinearAlgebra;
using PluginSpectra.Toolkit.Numerics;

namespace PluginSpectra.Methods.Heom;

/// <summary>
/// N poles that meet ω coth(ω/2T) at 2N frequencies ω_j around the oscillator's lines, at any temperature.
/// ω coth(ω/2T) = 2T + ∫dμ(ν) ω²/(ω² + ν²), where μ has the weight 4T at each Matsubara frequency. Gauss's rule for
/// dμ/Π(ν² + ω_j²) is exact at each ω_j, so it gives the fit without a search, and with positive rates and weights.
/// </summary>
/// <param name="Temperature">T, which may be zero.</param>
/// <param name="Line">The frequency of the main line, at which the fit is exact.</param>
/// <param name="Slowest">The lowest frequency at which the oscillator responds.</param>
/// <param name="Fastest">The highest.</param>
internal sealed record FittedPoles(double Temperature, double Line, double Slowest, double Fastest)
{
    // Empirical: the ω_j reach this many times √N beyond the lines, in ln ω.
    private const double Spread = 1.5;

    // Past this many Matsubara frequencies the sum is an integral, to about 1/(24n²).
    private const int SummedTerms = 1000;

    // Round choices for that integral: its step and its reach in ln ν, on either side of the lines.
    private const double LogStep = 0.1, LogReach = 30;

    // A round limit on the relative error at the ω_j.
    private const double MostMisfit = 1e-6;

    private double Centre => Math.Sqrt(Slowest * Fastest);

    /// <summary>ν_k and a_k, by rising rate. Null where rounding spoils the fit, as from about 16 poles up.</summary>
    public (double Rate, double Weight)[]? Take(int count)
    {
        // In y = ν²/(ν² + 1), with ν in units of the centre, the measure is bounded and polynomials are well behaved.
        double[] nodes = Nodes(count);
        double Y(double nu) => nu * nu / (nu * nu + 1);
        double Factor(double nu, double node) => node * (nu * nu + 1) / (nu * nu + node * node);
        double Density(double nu) => nodes.Aggregate(1 / (nu * nu + 1), (product, node) => product * Factor(nu, node));
        (double Rate, double Weight) Pole((double Y, double Weight) point)
        {
            double nu = Math.Sqrt(point.Y / (1 - point.Y));
            return (Centre * nu, Centre * point.Weight / Density(nu));
        }

        var measure = Matsubara().Select(term => (Y(term.Rate), term.Weight * Density(term.Rate)));
        (double Rate, double Weight)[] poles = [.. GaussRule([.. measure], count).Select(Pole)];
        return nodes.All(node => Meets(poles, Centre * node)) ? poles : null;
    }

    private bool Meets((double Rate, double Weight)[] poles, double omega)
    {
        double fit = 2 * Temperature + poles.Sum(pole => pole.Weight / (1 + Math.Pow(pole.Rate / omega, 2)));
        return Math.Abs(fit * Math.Tanh(omega / (2 * Temperature)) / omega - 1) < MostMisfit;
    }

    /// <summary>
    /// The ω_j over the centre. They are even in ln ω across the lines, and thin out on both sides, where the response
    /// to the noise falls as a power of ω.
    /// </summary>
    private double[] Nodes(int count)
    {
        double lines = Math.Log(Fastest / Centre), wings = Spread * Math.Sqrt(count);
        double Node(double q) => Math.Exp(lines * q + Math.CopySign(wings * (1 - Math.Sqrt(1 - Math.Abs(q))), q));
        return [Line / Centre, .. Enumerable.Range(1 - count, 2 * count - 1).Select(j => Node(j / (count - 0.5)))];
    }

    /// <summary>The measure μ, in units of the centre.</summary>
    private IEnumerable<(double Rate, double Weight)> Matsubara()
    {
        double spacing = 2 * Math.PI * Temperature / Centre;
        for (int n = 1; n <= SummedTerms; n++)
        {
            yield return (n * spacing, 2 / Math.PI * spacing);
        }

        for (double u = -LogReach; u < LogReach; u += LogStep)
        {
            yield return ((SummedTerms + 0.5) * spacing + Math.Exp(u), 2 / Math.PI * Math.Exp(u) * LogStep);
        }
    }

    /// <summary>Golub and Welsch's method, with the Jacobi matrix from Lanczos's iteration.</summary>
    private static IEnumerable<(double Y, double Weight)> GaussRule((double Y, double Weight)[] measure, int count)
    {
        double[] next = [.. measure.Select(point => Math.Sqrt(point.Weight))];
        double norm = GramSchmidt.Orthonormalize(next, [], []);
        List<double[]> basis = [];
        var jacobi = Matrix<double>.Build.Dense(count, count);
        for (int k = 0; k < count; k++)
        {
            basis.Add(next);
            next = [.. next.Select((value, i) => value * measure[i].Y)];
            double[] overlaps = new double[k + 1];
            GramSchmidt.Orthonormalize(next, basis, overlaps);
            for (int j = Math.Max(k - 1, 0); j <= k; j++)
            {
                jacobi[j, k] = jacobi[k, j] = overlaps[j];
            }
        }

        var rule = jacobi.Evd(Symmetricity.Symmetric);
        return rule.EigenValues.Select((y, k) => (y.Real, Math.Pow(norm * rule.EigenVectors[0, k], 2)));
    }
}
