using PluginSpectra.Formulas.Syntax;

namespace PluginSpectra.Formulas.Algebra;

/// <summary>
/// exp(−z²) erfi z = (2/√π) dawson z and exp(z²) erfc z = erfcx z. As they are usually written, both are 0·∞ from
/// |z| = 27, and a flow meets ω/k = 10¹² and more.
/// </summary>
internal static class Gaussians
{
    private static readonly Number TwoOverRootPi = new(2 / Math.Sqrt(Math.PI));

    /// <summary>The product, if the first holds a Gaussian factor and the second a matching error function.</summary>
    public static Node? Cancel(Node first, Node second) => first switch
    {
        Call(Function.Exp, var exponent) when Monomial.Of(exponent) is { } power => Absorb(second, first, power),
        Binary(Operation.Multiply, var a, var b) => Either(a, b, factor => Cancel(factor, second)),
        Binary(Operation.Divide, var a, var b) when Cancel(a, second) is { } product => product / b,
        _ => null,
    };

    private static Node? Absorb(Node node, Node gaussian, Monomial exponent)
    {
        Node? Into(Node part) => Absorb(part, gaussian, exponent);
        bool IsSquare(Node z, int sign) =>
            Monomial.Of(z) is { } root && exponent.IsCloseTo(new Monomial(sign, 0, 0) * root * root);

        if (node is Binary(Operation.Add or Operation.Subtract, var left, var right) sum)
        {
            Node? first = Into(left), second = Into(right);
            return (first ?? second) is null
                ? null
                : new Binary(sum.Operation, first ?? gaussian * left, second ?? gaussian * right);
        }

        return node switch
        {
            Call(Function.Erfi, var z) when IsSquare(z, -1) => TwoOverRootPi * new Call(Function.Dawson, z),
            Call(Function.Erfc, var z) when IsSquare(z, 1) => new Call(Function.Erfcx, z),
            Call(Function.Erf, var z) when IsSquare(z, 1) => gaussian - new Call(Function.Erfcx, z),
            Binary(Operation.Multiply, var a, var b) => Either(a, b, Into),
            Binary(Operation.Divide, var a, var b) when Into(a) is { } product => product / b,
            _ => null,
        };
    }

    // The product of a and b, with one of them rewritten.
    private static Node? Either(Node a, Node b, Func<Node, Node?> rewrite)
    {
        if (rewrite(a) is { } first)
        {
            return first * b;
        }

        return rewrite(b) is { } second ? a * second : null;
    }
}
