using System.Numerics;

namespace PluginSpectra.Regulators.HeatBath;

/// <summary>w(z) = exp(−z²) erfc(−iz), by Weideman's rational series (SIAM J. Numer. Anal. 31, 1497, 1994).</summary>
internal static class Faddeeva
{
    private const int Terms = 48;
    private static readonly double L = Math.Sqrt(Terms / Math.Sqrt(2));
    private static readonly double[] Coefficients = [.. Enumerable.Range(1, Terms).Select(Coefficient)];

    public static Complex W(Complex z)
    {
        if (z.Imaginary < 0)
        {
            return 2 * Complex.Exp(-z * z) - W(-z);
        }

        // w = u/√π + 2u² Σ aₙ Zⁿ⁻¹, with u = 1/(L − iz) and Z = (L + iz)u.
        Complex iz = Complex.ImaginaryOne * z;
        Complex u = 1 / (L - iz);
        Complex mapped = (L + iz) * u;
        Complex sum = 0;
        for (int n = Terms - 1; n >= 0; n--)
        {
            sum = sum * mapped + Coefficients[n];
        }

        return u * (1 / Math.Sqrt(Math.PI) + 2 * u * sum);
    }

    // aₙ is the n-th Fourier coefficient of (L² + t²) exp(−t²), with t = L tan(θ/2).
    private static double Coefficient(int n)
    {
        const int Nodes = 2 * Terms;
        double sum = 0;
        for (int j = 0; j < Nodes; j++)
        {
            double theta = Math.PI * (j + 0.5) / Nodes;
            double t = L * Math.Tan(theta / 2);
            sum += (L * L + t * t) * Math.Exp(-t * t) * Math.Cos(n * theta);
        }

        return sum / Nodes;
    }
}
