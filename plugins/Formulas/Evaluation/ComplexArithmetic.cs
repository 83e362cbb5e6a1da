using PluginSpectra.Formulas.Syntax;

namespace PluginSpectra.Formulas.Evaluation;

/// <summary>The principal value of each function. Only the root and the logarithm have cuts of their own.</summary>
internal static class ComplexArithmetic
{
    // Below the first, exp x is no normal number. Below the second, cos x rounds to 1 and sin x to x.
    private const double Underflow = -709, SmallAngle = 1e-8;

    private static Column I => Column.Constant(Complex.ImaginaryOne);

    public static Column Apply(Function function, Column z) => function switch
    {
        Function.Exp => Smooth(z, Exp),
        Function.Log => Log(z),
        Function.Log10 => Log(z) / Math.Log(10),
        Function.Log2 => Log(z) / Math.Log(2),
        Function.Sqrt => Sqrt(z),
        Function.Sin => Smooth(z, x => new(Complex.Sin(x), Complex.Cos(x))),
        Function.Cos => Smooth(z, x => new(Complex.Cos(x), -Complex.Sin(x))),
        Function.Tan => Smooth(I * z, Tanh) / I,
        Function.Cot => I / Smooth(I * z, Tanh),
        Function.Asin => Asinh(I * z) / I,
        Function.Acos => Math.PI / 2 - Asinh(I * z) / I,
        Function.Atan => Atanh(I * z) / I,
        Function.Sinh => Smooth(z, x => new(Complex.Sinh(x), Complex.Cosh(x))),
        Function.Cosh => Smooth(z, x => new(Complex.Cosh(x), Complex.Sinh(x))),
        Function.Tanh => Smooth(z, Tanh),
        Function.Coth => 1 / Smooth(z, Tanh),
        Function.Sech => Smooth(z, x => new(Sech(x), -Sech(x) * Complex.Tanh(x))),
        Function.Csch => Apply(Function.Sech, z) / Smooth(z, Tanh),
        Function.Asinh => Asinh(z),
        Function.Acosh => Log(z + Sqrt(z + 1) * Sqrt(z - 1)),
        Function.Atanh => Atanh(z),
        Function.Erf => Smooth(z, ErrorFunctions.Erf),
        Function.Erfc => Smooth(z, ErrorFunctions.Erfc),
        Function.Erfi => Smooth(z, ErrorFunctions.Erfi),
        Function.Erfcx => Smooth(z, ErrorFunctions.Erfcx),
        Function.Dawson => Smooth(z, ErrorFunctions.Dawson),
        Function.Abs => new(Abs, z) { IsAnalytic = false },
        Function.Sign => Step(z, RealArithmetic.Sign),
        Function.Theta => Step(z, RealArithmetic.Theta),
        _ => throw new ArgumentOutOfRangeException(nameof(function)),
    };

    public static Column Apply(Operation operation, Column a, Column b) => operation switch
    {
        Operation.Add => a + b,
        Operation.Subtract => a - b,
        Operation.Multiply => a * b,
        Operation.Divide => a / b,
        Operation.Power => new(ExpOfProduct, Log(a), b),
        Operation.Min => a * Apply(Function.Theta, b - a) + b * Apply(Function.Theta, a - b),
        Operation.Max => a * Apply(Function.Theta, a - b) + b * Apply(Function.Theta, b - a),
        _ => throw new ArgumentOutOfRangeException(nameof(operation)),
    };

    /// <summary>By squaring, which has no cut.</summary>
    public static Column Power(Column z, int n)
    {
        if (n <= 1)
        {
            return n switch { 1 => z, 0 => 1, _ => Power(1 / z, -n) };
        }

        Column half = Power(z, n / 2);
        return n % 2 == 0 ? half * half : half * half * z;
    }

    private static Column Smooth(Column z, Func<Complex, Dual> function) => new(Column.Applying(function), z);

    private static Column Step(Column z, Func<double, double> step) =>
        new(Column.Applying(x => new(step(x.Real), 0)), z) { IsAnalytic = false };

    // Adding zero makes +0 of an imaginary part of −0, so that log(−1) is iπ however the −1 came about.
    private static Column Log(Column z) => new(Column.Applying(x => new(Complex.Log(x + Complex.Zero), 1 / x)), z)
    {
        NearestBranch = (last, next) =>
            new(next.Real, next.Imaginary + Math.Tau * Math.Round((last.Imaginary - next.Imaginary) / Math.Tau)),
    };

    private static Column Sqrt(Column z) => new(Column.Applying(Root), z)
    {
        NearestBranch = (last, next) => (next * Complex.Conjugate(last)).Real < 0 ? -next : next,
    };

    private static Column Atanh(Column z) => (Log(1 + z) - Log(1 - z)) / 2;

    private static Column Asinh(Column z) => new(LogOfSum, z, Sqrt(z * z + 1))
    {
        NearestBranch = Log(z).NearestBranch,
    };

    // The usual exponent is real but for the i0, and needs no sine or cosine.
    private static Dual Exp(Complex z)
    {
        if (z.Real < Underflow)
        {
            return default;
        }

        Complex value = Math.Abs(z.Imaginary) < SmallAngle
            ? Math.Exp(z.Real) * new Complex(1, z.Imaginary)
            : Complex.Exp(z);
        return new(value, value);
    }

    private static Dual Root(Complex z)
    {
        Complex root = Complex.Sqrt(z);
        return new(root, 0.5 / root);
    }

    private static Dual Tanh(Complex z) => new(Complex.Tanh(z), Sech(z) * Sech(z));

    // 1/cosh z, without overflow.
    private static Complex Sech(Complex z)
    {
        Complex small = Complex.Exp(z.Real > 0 ? -z : z);
        return 2 * small / (1 + small * small);
    }

    // log(z + r) with r² = z² + 1. Where the sum cancels, it is 1/(r − z).
    private static void LogOfSum(Span<Dual> result, Dual[] z, Dual[] root)
    {
        for (int n = 0; n < result.Length; n++)
        {
            Complex sum = root[n].Value + z[n].Value, difference = root[n].Value - z[n].Value;
            Complex value = sum.Magnitude >= difference.Magnitude ? Complex.Log(sum) : -Complex.Log(difference);
            result[n] = z[n].Through(new(value, 1 / root[n].Value));
        }
    }

    // aᵇ = exp(b log a), and 0ᵇ = 0 for Re b > 0.
    private static void ExpOfProduct(Span<Dual> result, Dual[] log, Dual[] exponent)
    {
        for (int n = 0; n < result.Length; n++)
        {
            Dual product = log[n] * exponent[n];
            bool vanishes = double.IsNegativeInfinity(log[n].Value.Real) && exponent[n].Value.Real > 0;
            result[n] = vanishes ? default : product.Through(Exp(product.Value));
        }
    }

    private static void Abs(Span<Dual> result, Dual[] z, Dual[] _)
    {
        for (int n = 0; n < result.Length; n++)
        {
            double size = z[n].Value.Magnitude;
            result[n] = size == 0 ? default : new(size, (Complex.Conjugate(z[n].Value) * z[n].Slope).Real / size);
        }
    }
}
