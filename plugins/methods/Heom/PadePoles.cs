using PluginSpectra.Toolkit.Matrices;
using PluginSpectra.Toolkit.Numerics;

namespace PluginSpectra.Methods.Heom;

/// <summary>
/// The [N−1/N] Padé approximant coth(x/2) ≈ 2/x + Σ 4η_k x/(x² + ξ_k²) (Hu, Xu and Yan, 2010). It holds up to about
/// ω = N²T.
/// </summary>
internal static class PadePoles
{
    /// <summary>ν_k = ξ_k T and a_k = 4η_k T, by rising rate.</summary>
    public static (double Rate, double Weight)[] Take(int count, double temperature)
    {
        double[] xi = Roots(2 * count, 3), zeta = Roots(2 * count - 1, 5);
        double Residue(int j)
        {
            double eta = count * (2 * count + 3) / 2.0;
            for (int k = 0; k < count - 1; k++)
            {
                double other = xi[k < j ? k : k + 1];
                eta *= (zeta[k] * zeta[k] - xi[j] * xi[j]) / (other * other - xi[j] * xi[j]);
            }

            return eta;
        }

        return Arrays.Tabulate(count, j => (xi[j] * temperature, 4 * Residue(j) * temperature));
    }

    /// <summary>
    /// 2/ε for the positive eigenvalues ε of the matrix with 1/√(b_m b_(m+1)) beside its diagonal, where
    /// b_m = first + 2m.
    /// </summary>
    private static double[] Roots(int size, int first)
    {
        double[] beside = Arrays.Tabulate(size, m => 1 / Math.Sqrt((first + 2.0 * m) * (first + 2 * m + 2)));

        // The eigenvalues come in pairs ±ε.
        double[] eigenvalues = Tridiagonal.Eigenvalues(new double[size], beside, default);
        return Array.ConvertAll(eigenvalues[..(size / 2)], value => -2 / value);
    }
}
