using MathNet.Numerics;
using PluginSpectra.Formulas.Syntax;
using Formula = System.Func<double, double, double>;

namespace PluginSpectra.Formulas.Evaluation;

/// <summary>A formula as a real function of k and ω. It is NaN wherever it would be complex.</summary>
internal static class RealArithmetic
{
    public static Formula Compile(Node node)
    {
        switch (node)
        {
            case Number { Value.Real: var value }:
                return (_, _) => value;
            case Scale:
                return (k, _) => k;
            case Call call:
                var (function, argument) = (Of(call.Function), Compile(call.Argument));
                return (k, omega) => function(argument(k, omega));
            case Binary binary:
                return Combine(binary, Compile(binary.Left), Compile(binary.Right));
            default:
                return (_, omega) => omega;
        }
    }

    public static double Theta(double x) => (1 + Sign(x)) / 2;

    public static double Sign(double x) => x == 0 || double.IsNaN(x) ? x : Math.Sign(x);

    private static Formula Combine(Binary node, Formula a, Formula b) => node.Operation switch
    {
        Operation.Add => (k, omega) => a(k, omega) + b(k, omega),
        Operation.Subtract => (k, omega) => a(k, omega) - b(k, omega),
        Operation.Multiply when HasStep(node.Left) => Gated(a, b),
        Operation.Multiply when HasStep(node.Right) => Gated(b, a),
        Operation.Multiply => (k, omega) => a(k, omega) * b(k, omega),
        Operation.Divide when HasStep(node.Left) => Gated(a, (k, omega) => 1 / b(k, omega)),
        Operation.Divide => (k, omega) => a(k, omega) / b(k, omega),
        Operation.Min => (k, omega) => Math.Min(a(k, omega), b(k, omega)),
        Operation.Max => (k, omega) => Math.Max(a(k, omega), b(k, omega)),
        _ when node.Right is Number { SmallInteger: 2 } => (k, omega) => Square(a(k, omega)),
        _ => (k, omega) => Math.Pow(a(k, omega), b(k, omega)),
    };

    private static bool HasStep(Node node) => node switch
    {
        Call(Function.Theta, _) => true,
        Binary(Operation.Multiply, var a, var b) => HasStep(a) || HasStep(b),
        Binary(Operation.Divide, var a, _) => HasStep(a),
        _ => false,
    };

    // θ(k − ω) √(k² − ω²) is zero past the step, although the root is not real there.
    private static Formula Gated(Formula gate, Formula factor) => (k, omega) =>
    {
        double open = gate(k, omega);
        return open == 0 ? 0 : open * factor(k, omega);
    };

    private static double Square(double x) => x * x;

    private static Func<double, double> Of(Function function) => function switch
    {
        Function.Exp => Math.Exp,
        Function.Log => Math.Log,
        Function.Log10 => Math.Log10,
        Function.Log2 => Math.Log2,
        Function.Sqrt => Math.Sqrt,
        Function.Sin => Math.Sin,
        Function.Cos => Math.Cos,
        Function.Tan => Math.Tan,
        Function.Cot => x => 1 / Math.Tan(x),
        Function.Asin => Math.Asin,
        Function.Acos => Math.Acos,
        Function.Atan => Math.Atan,
        Function.Sinh => Math.Sinh,
        Function.Cosh => Math.Cosh,
        Function.Tanh => Math.Tanh,
        Function.Coth => x => 1 / Math.Tanh(x),
        Function.Sech => x => 1 / Math.Cosh(x),
        Function.Csch => x => 1 / Math.Sinh(x),
        Function.Asinh => Math.Asinh,
        Function.Acosh => Math.Acosh,
        Function.Atanh => Math.Atanh,
        Function.Erf => SpecialFunctions.Erf,
        Function.Erfc => SpecialFunctions.Erfc,
        Function.Erfi => x => ErrorFunctions.Erfi(x).Value.Real,
        Function.Erfcx => x => ErrorFunctions.Erfcx(x).Value.Real,
        Function.Dawson => x => ErrorFunctions.Dawson(x).Value.Real,
        Function.Abs => Math.Abs,
        Function.Sign => Sign,
        Function.Theta => Theta,
        _ => throw new ArgumentOutOfRangeException(nameof(function)),
    };
}
