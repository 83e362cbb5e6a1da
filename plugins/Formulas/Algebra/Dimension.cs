using PluginSpectra.Formulas.Syntax;

namespace PluginSpectra.Formulas.Algebra;

/// <summary>The power d for which f(sk, sω) = sᵈ f(k, ω), where the form of f proves that there is one.</summary>
internal static class Dimension
{
    // A round margin above rounding.
    private const double Same = 1e-12;

    public static bool Is(Node node, double power) => Math.Abs(Of(node) - power) < Same;

    // NaN if there is none.
    private static double Of(Node node) => node switch
    {
        Number => 0,
        Binary(Operation.Multiply, var a, var b) => Of(a) + Of(b),
        Binary(Operation.Divide, var a, var b) => Of(a) - Of(b),
        Binary(Operation.Power, var a, Number n) => Of(a) * n.Value.Real,
        Binary(Operation.Power, var a, var b) => Common(Common(0, Of(a)), Of(b)),
        Binary(_, Number { Value.Real: 0 }, var b) => Of(b),
        Binary(_, var a, Number { Value.Real: 0 }) => Of(a),
        Binary(_, var a, var b) => Common(Of(a), Of(b)),
        Call(Function.Sqrt, var a) => Of(a) / 2,
        Call(Function.Abs, var a) => Of(a),
        Call(Function.Theta or Function.Sign, var a) => 0 * Of(a),
        Call(_, var a) => Common(0, Of(a)),
        _ => 1,
    };

    private static double Common(double one, double other) => Math.Abs(one - other) < Same ? one : double.NaN;
}
