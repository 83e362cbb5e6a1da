using PluginSpectra.Formulas.Algebra;
using PluginSpectra.Formulas.Evaluation;
using PluginSpectra.Formulas.Syntax;
using PluginSpectra.Toolkit;

namespace PluginSpectra.Formulas;

/// <summary>The toolkit's regulator for the spectral density J_k(ω) of a formula.</summary>
internal sealed class BathFunction(Node density, double alphaPrime) : IRegulatorFunction
{
    private readonly BathRegulator regulator = new(RealArithmetic.Compile(density), alphaPrime)
    {
        HasNoOtherScale = Dimension.Is(density, 2),
    };

    public void Evaluate(double k, ReadOnlySpan<double> omega, Span<Complex> value, Span<Complex> kDerivative)
    {
        try
        {
            regulator.Evaluate(k, omega, value, kDerivative);
        }
        catch (InvalidOperationException unfit)
        {
            // The fault is in the formula, so a stack trace would not help its author.
            throw new DeclinedException(unfit.Message);
        }
    }
}
