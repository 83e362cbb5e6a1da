using MathNet.Numerics.LinearAlgebra;
using PluginSpectra.Contracts;

namespace PluginSpectra.Methods.Heom;

/// <summary>
/// The bath's noise, from the [N−1/N] Padé approximant coth(x/2) ≈ 2/x + Σ 4η_k x/(x² + ξ_k²) (Hu, Xu and Yan, 2010).
/// Pole k adds to the white noise the time derivative of a process z_k with the rate ν_k = ξ_k T and the variance
/// c_k = 2γTη_k/ν_k. Shifting p by Σ α_k z_k is exact for any α_k. With α_k = ν_k/(ν_k + γ), the shifted p of a free
/// particle is uncorrelated with z_k, which keeps the hierarchy shallow at any damping.
/// </summary>
internal sealed class PadeBath
{
    public PadeBath(Oscillator oscillator, int poles)
    {
        double gamma = oscillator.Gamma;
        Modes = [.. Poles(poles).Select(pole =>
        {
            double rate = pole.Xi * oscillator.Temperature;
            return (rate, rate / (rate + gamma) * Math.Sqrt(2 * gamma * pole.Eta / pole.Xi));
        })];
        Temperature = oscillator.Temperature + Modes.Sum(mode => gamma * mode.Coupling * mode.Coupling / mode.Rate);
    }

    /// <summary>ν_k and g_k = α_k√c_k.</summary>
    public (double Rate, double Coupling)[] Modes { get; }

    /// <summary>T* = T + Σ γg_k²/ν_k, the temperature of the white noise that drives the shifted p.</summary>
    public double Temperature { get; }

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

    /// <summary>
    /// 2/ε for the positive eigenvalues ε of the matrix with 1/√(b_m b_(m+1)) beside its diagonal, where
    /// b_m = first + 2m.
    /// </summary>
    private static double[] Roots(int size, int first)
    {
        double Element(int m, int n) => Math.Abs(m - n) == 1 ? 1 / Math.Sqrt((first + 2.0 * m) * (first + 2 * n)) : 0;
        var eigenvalues = Matrix<double>.Build.Dense(size, size, Element).Evd(Symmetricity.Symmetric).EigenValues;
        var positive = eigenvalues.Select(value => value.Real).OrderDescending().Take(size / 2);
        return [.. positive.Select(value => 2 / value)];
    }
}
