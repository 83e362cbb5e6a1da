using PluginSpectra.Formulas.Syntax;

namespace PluginSpectra.Formulas.Algebra;

/// <summary>Computes the constant parts of a formula, and rewrites those that would overflow.</summary>
internal static class Simplifier
{
    public static Node Simplify(Node node, Func<Node, Complex> evaluate)
    {
        Node Inner(Node part) => Simplify(part, evaluate);

        Node rebuilt = node switch
        {
            Binary(var operation, var left, var right) => new Binary(operation, Inner(left), Inner(right)),
            Call(var function, var argument) => new Call(function, Inner(argument)),
            _ => node,
        };
        return rebuilt switch
        {
            Binary(_, Number, Number) or Call(_, Number) => new Number(evaluate(rebuilt)),
            Binary(Operation.Power, var basis, var power) when basis == Vocabulary.Euler =>
                new Call(Function.Exp, power),
            Binary(Operation.Multiply, var left, var right) =>
                Gaussians.Cancel(left, right) ?? Gaussians.Cancel(right, left) ?? rebuilt,
            _ => rebuilt,
        };
    }
}
