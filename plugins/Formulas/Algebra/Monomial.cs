using PluginSpectra.Formulas.Syntax;

namespace PluginSpectra.Formulas.Algebra;

/// <summary>c kᵐ ωⁿ.</summary>
internal sealed record Monomial(Complex Coefficient, double PowerOfK, double PowerOfOmega)
{
    // A round margin above rounding.
    private const double Same = 1e-14;

    public static Monomial operator *(Monomial a, Monomial b) =>
        new(a.Coefficient * b.Coefficient, a.PowerOfK + b.PowerOfK, a.PowerOfOmega + b.PowerOfOmega);

    public static Monomial? Of(Node node) => node switch
    {
        Number(var value) => new(value, 0, 0),
        Scale => new(1, 1, 0),
        Frequency => new(1, 0, 1),
        Binary(Operation.Multiply, var a, var b) when (Of(a), Of(b)) is ({ } x, { } y) => x * y,
        Binary(Operation.Divide, var a, var b) when (Of(a), Of(b)) is ({ } x, { } y) => x * y.Power(-1),
        Binary(Operation.Power, var a, Number { Value.Imaginary: 0 } n) => Of(a)?.Power(n.Value.Real),
        Call(Function.Sqrt, var a) => Of(a)?.Power(0.5),
        _ => null,
    };

    public bool IsCloseTo(Monomial other) =>
        (PowerOfK, PowerOfOmega) == (other.PowerOfK, other.PowerOfOmega)
        && (Coefficient - other.Coefficient).Magnitude <= Same * Coefficient.Magnitude;

    // Adding zero makes +0 of an imaginary part of −0, which would pick the other side of the cut.
    private Monomial Power(double n) => new(Complex.Pow(Coefficient + Complex.Zero, n), n * PowerOfK, n * PowerOfOmega);
}
