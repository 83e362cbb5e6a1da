using PluginSpectra.Formulas.Evaluation;

namespace PluginSpectra.Formulas;

/// <summary>
/// A formula for R_k(ω) that is continued straight up or down from the real axis. So every cut hangs down from its
/// branch point, wherever the principal values would put it.
/// </summary>
internal sealed class AnalyticRetardedFunction(Tape tape) : RetardedFunction(tape), IAnalyticRegulatorFunction
{
    // A round number. On one step, no argument of a root or a logarithm may turn by more than π.
    private const int Steps = 16;

    public Complex ValueAt(double k, Complex omega)
    {
        if (omega.Real < 0)
        {
            return Complex.Conjugate(ValueAt(k, -Complex.Conjugate(omega)));
        }

        if (k == 0 || omega.Imaginary == 0)
        {
            Span<Complex> value = stackalloc Complex[1], kDerivative = stackalloc Complex[1];
            Evaluate(k, [omega.Real], value, kDerivative);
            return value[0];
        }

        if (!Tape.HasCuts)
        {
            return Tape.At(k, omega).Value;
        }

        Span<Complex> path = stackalloc Complex[Steps + 1];
        path[0] = JustAbove(omega.Real, k);
        for (int n = 1; n <= Steps; n++)
        {
            path[n] = new(path[0].Real, omega.Imaginary * n / Steps);
        }

        return Tape.Follow(k, path);
    }
}
