using MathNet.Numerics.LinearAlgebra;
using PluginSpectra.Contracts;

namespace PluginSpectra.Methods.Heom;

/// <summary>
/// The quantum part of the bath's noise, from the [N−1/N] Padé approximant coth(x/2) ≈ 2/x + Σ 4η_k x/(x² + ξ_k²)
/// (Hu, Xu and Yan, 2010).
/// </summary>
internal static class PadeBath
{
    /// <summary>The rates ν_k = ξ_k T and the strengths c_k = 2γTη_k/ν_k.</summary>
    public static (double Rate, double Strength)[] Modes(Oscillator oscillator, int count) =>
        [.. Poles(count).Select(pole => (pole.Xi * oscillator.Temperature, 2 * oscillator.Gamma * pole.Eta / pole.Xi))];

    public static (double Xi, double Eta)[] Poles(int count)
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

        return [.. xi.Select((pole, j) => (pole, Residue(j)))];
    }

    /// <summary>2/ε for the positive eigenvalues ε of the matrix with 1/√(b_m b_(m+1)) beside its diagonal, where b_m = first + 2m.</summary>
    private static double[] Roots(int size, int first)
    {
        var matrix = Matrix<double>.Build.Dense(size, size, (m, n) => Math.Abs(m - n) == 1 ? 1 / Math.Sqrt((first + 2.0 * m) * (first + 2 * n)) : 0);
        return [.. matrix.Evd(Symmetricity.Symmetric).EigenValues.Select(value => value.Real).OrderDescending().Take(size / 2).Select(value => 2 / value)];
    }
}
