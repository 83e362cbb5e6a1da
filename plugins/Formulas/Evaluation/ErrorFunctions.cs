using PluginSpectra.Regulators.HeatBath;

namespace PluginSpectra.Formulas.Evaluation;

/// <summary>The complex error functions and their derivatives, from w(z) = exp(−z²) erfc(−iz).</summary>
internal static class ErrorFunctions
{
    // Round choices. Below the first |z|, a power series replaces a difference that cancels, and above the second an
    // asymptotic one does. Both reach rounding within this many terms.
    private const double Small = 0.5, Large = 12;
    private const int Terms = 14;

    // Below this, a term of second order is lost in rounding.
    private const double Linear = 1e-20;

    private static readonly double RootPi = Math.Sqrt(Math.PI);
    private static readonly Complex I = Complex.ImaginaryOne;

    public static Dual Erf(Complex z) => new(z.Magnitude < Small ? ErfSeries(z) : 1 - Erfc(z).Value, ErfSlope(z));

    public static Dual Erfc(Complex z) =>
        new(z.Real < 0 ? 2 - Erfc(-z).Value : Complex.Exp(-z * z) * W(I * z).Value, -ErfSlope(z));

    public static Dual Erfi(Complex z)
    {
        var (value, slope) = Erf(I * z);
        return new(-I * value, slope);
    }

    public static Dual Erfcx(Complex z)
    {
        var (value, slope) = W(I * z);
        return new(value, I * slope);
    }

    public static Dual Dawson(Complex z)
    {
        if (IsNearlyReal(z))
        {
            var (real, rate) = RealDawson(z.Real);
            return new(new(real, rate * z.Imaginary), rate);
        }

        if (z.Imaginary < 0)
        {
            var (mirrored, slope) = Dawson(-z);
            return new(-mirrored, slope);
        }

        Dual gaussian = Gaussian(z);
        if (z.Magnitude < Small)
        {
            Complex value = RootPi / 2 * gaussian.Value * Erfi(z).Value;
            return new(value, 1 - 2 * z * value);
        }

        return new Dual(RootPi / 2 * I, 0) * (gaussian - W(z));
    }

    private static Dual W(Complex z)
    {
        if (IsNearlyReal(z))
        {
            return Gaussian(z) + new Dual(new(0, 2 / RootPi), 0) * Dawson(z);
        }

        if (z.Imaginary < 0)
        {
            var (mirrored, slope) = W(-z);
            return new Dual(2, 0) * Gaussian(z) - new Dual(mirrored, -slope);
        }

        // w′ = (2i/√π)(1 + i√π z w), and the bracket tends to −Σ (2n − 1)!!/(2z²)ⁿ.
        Complex value = Faddeeva.W(z);
        Complex bracket = z.Magnitude < Large ? 1 + I * RootPi * z * value : -AsymptoticSeries(0.5 / (z * z));
        return new(value, 2 / RootPi * I * bracket);
    }

    private static bool IsNearlyReal(Complex z) => Math.Abs(z.Imaginary) <= Linear * Math.Abs(z.Real);

    // The table has b = −xF/√π + …, and xb′.
    private static (double Value, double Slope) RealDawson(double x)
    {
        if (!(Math.Abs(x) > Linear))
        {
            return (x, 1);
        }

        var (b, xSlope) = GaussianBath.At(Math.Abs(x));
        double inverse = 1 / x;
        return (-RootPi * b.Real * inverse, RootPi * (b.Real - xSlope.Real) * inverse * inverse);
    }

    private static Dual Gaussian(Complex z)
    {
        Complex value = Complex.Exp(-z * z);
        return new(value, -2 * z * value);
    }

    private static Complex ErfSlope(Complex z) => 2 / RootPi * Complex.Exp(-z * z);

    // erf z = (2/√π) Σ (−z²)ⁿ z/(n! (2n + 1)).
    private static Complex ErfSeries(Complex z)
    {
        Complex term = z, sum = z;
        for (int n = 1; n < Terms; n++)
        {
            term *= -z * z / n;
            sum += term / (2 * n + 1);
        }

        return 2 / RootPi * sum;
    }

    private static Complex AsymptoticSeries(Complex y)
    {
        Complex sum = 0;
        for (int n = Terms; n >= 1; n--)
        {
            sum = (2 * n - 1) * y * (1 + sum);
        }

        return sum;
    }
}
