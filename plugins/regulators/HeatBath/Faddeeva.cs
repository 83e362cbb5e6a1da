using System.Numerics;

namespace PluginSpectra.Regulators.HeatBath;

/// <summary>w(z) = exp(−z²) erfc(−iz), by Weideman's rational series (SIAM J. Numer. Anal. 31, 1497, 1994).</summary>
internal static class Faddeeva
{
    private const int Terms = 48;
    private static readonly double L = Math.Sqrt(Terms / Math.Sqrt(2));
    private static readonly double[] Coefficients = FindCoefficients();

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
    private static double[] FindCoefficients()
    {
        const int Nodes = 2 * Terms;
        double[] coefficients = new double[Terms];
        for (int j = 0; j < Nodes; j++)
        {
            double theta = Math.PI * (j + 0.5) / Nodes;
            double t = L * Math.Tan(theta / 2), sample = (L * L + t * t) * Math.Exp(-t * t) / Nodes;
            for (int n = 1; n <= Terms; n++)
            {
                coefficients[n - 1] += sample * Math.Cos(n * theta);
            }
        }

        return coefficients;
    }
}
