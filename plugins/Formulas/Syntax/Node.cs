namespace PluginSpectra.Formulas.Syntax;

/// <summary>A parsed formula, in which each option already stands as its value.</summary>
internal abstract record Node
{
    public static Node operator *(Node left, Node right) => new Binary(Operation.Multiply, left, right);

    public static Node operator /(Node left, Node right) => new Binary(Operation.Divide, left, right);

    public static Node operator -(Node left, Node right) => new Binary(Operation.Subtract, left, right);

    public static Node operator -(Node node) => new Number(-1) * node;
}

internal sealed record Number(Complex Value) : Node
{
    // A round limit on the exponents that are done by multiplying.
    private const int LargestExponent = 1024;

    public int? SmallInteger =>
        Complex.IsInteger(Value) && Math.Abs(Value.Real) <= LargestExponent ? (int)Value.Real : null;
}

/// <summary>k.</summary>
internal sealed record Scale : Node;

/// <summary>ω.</summary>
internal sealed record Frequency : Node;

internal sealed record Binary(Operation Operation, Node Left, Node Right) : Node;

internal sealed record Call(Function Function, Node Argument) : Node;

internal enum Operation
{
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
    Min,
    Max,
}

internal enum Function
{
    Exp, Log, Log10, Log2, Sqrt,
    Sin, Cos, Tan, Cot, Asin, Acos, Atan,
    Sinh, Cosh, Tanh, Coth, Sech, Csch, Asinh, Acosh, Atanh,
    Erf, Erfc, Erfi, Erfcx, Dawson,
    Abs, Sign, Theta,
}
