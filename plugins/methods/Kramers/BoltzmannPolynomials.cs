using PluginSpectra.Toolkit.Matrices;
using PluginSpectra.Toolkit.Numerics;

namespace PluginSpectra.Methods.Kramers;

/// <summary>
/// The polynomials φ_i(x) that are orthonormal under e^(−V), at T = 1. They obey xφ_i = b_(i+1)φ_(i+1) + b_iφ_(i−1).
/// </summary>
internal sealed class BoltzmannPolynomials
{
    /// <summary>Past this count, the weight underflows where the last polynomial lives.</summary>
    public const int MaxCount = 520;

    // Empirical: the quadrature's highest energy and its points, each so much per polynomial and so much more.
    private const double EnergyEach = 2.4, ExtraEnergy = 80;
    private const int PointsEach = 4, ExtraPoints = 200;

    private readonly double lambda;
    private readonly double[] b;

    /// <summary>
    /// Stieltjes's procedure on x > 0 with the midpoint rule. The closed recurrence for b is unstable.
    /// </summary>
    public BoltzmannPolynomials(Well well, int count)
    {
        if (count > MaxCount)
        {
            throw new OutOfReachException("so many polynomials are beyond the range of a double");
        }

        lambda = well.Lambda;
        var (inner, outer) = well.TurningPoints(EnergyEach * count + ExtraEnergy);
        int points = PointsEach * count + ExtraPoints;
        double[] x = Arrays.Tabulate(points, k => inner + (outer - inner) * (k + 0.5) / points);
        double[] current = Array.ConvertAll(x, at => Math.Exp(-well.Potential(at) / 2)), previous = new double[points];
        Kernels.Scale(current, 1 / Kernels.Norm(current));
        b = new double[count + 3];
        for (int i = 1; i < b.Length; i++)
        {
            for (int k = 0; k < points; k++)
            {
                previous[k] = x[k] * current[k] - b[i - 1] * previous[k];
            }

            b[i] = Kernels.Norm(previous);
            Kernels.Scale(previous, 1 / b[i]);
            (previous, current) = (current, previous);
        }
    }

    /// <summary>⟨x²⟩.</summary>
    public double Variance => b[1] * b[1];

    /// <summary>
    /// D_ij = ⟨φ_i|φ_j′⟩. By parts it is ⟨φ_i|V′|φ_j⟩ for i &lt; j, so a quartic V leaves only j = i + 1 and i + 3.
    /// </summary>
    public double Derivative(int i, int j) => (j - i) switch
    {
        1 => j / b[j],
        3 => lambda / 6 * b[j - 2] * b[j - 1] * b[j],
        _ => 0,
    };
}
