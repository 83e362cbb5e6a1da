using PluginSpectra.Formulas.Evaluation;

namespace PluginSpectra.Formulas;

/// <summary>A formula for R_k(ω) on the real axis, where it is taken at ω + i0.</summary>
internal class RetardedFunction(Tape tape) : IRegulatorFunction
{
    // Im ω/Re ω: far below rounding, so that it only picks the side of a cut.
    private const double Above = 1e-40;

    // An ω/k that stands for +0. Its square, times the above, does not yet underflow.
    private const double NearlyZero = 1e-100;

    // A round margin, against the size of R, by which a decade in ω may change a value that has reached its limit.
    private const double Settled = 1e-6;

    private readonly Complex[] frequencies = new Complex[Column.Length];

    protected Tape Tape => tape;

    public void Evaluate(double k, ReadOnlySpan<double> omega, Span<Complex> value, Span<Complex> kDerivative)
    {
        for (int start = 0; start < omega.Length; start += Column.Length)
        {
            int count = Math.Min(Column.Length, omega.Length - start);
            for (int n = 0; n < count; n++)
            {
                frequencies[n] = JustAbove(omega[start + n], k);
            }

            ReadOnlySpan<Dual> results = tape.Run(k, frequencies.AsSpan(0, count));
            for (int n = 0; n < count; n++)
            {
                (value[start + n], kDerivative[start + n]) = results[n];
            }
        }

        if (k == 0)
        {
            // A formula in ω/k has no value here. Whether it tends to zero is tested just above k = 0.
            ClearUndefined(value[..omega.Length]);
            ClearUndefined(kDerivative[..omega.Length]);
        }
        else if (omega is [0, ..] && !tape.At(k, 0).IsFinite)
        {
            (value[0], kDerivative[0]) = LimitAtRest(k);
        }
    }

    protected static Complex JustAbove(double omega, double k)
    {
        double positive = omega == 0 ? NearlyZero * k : omega;
        return new(positive, Above * positive);
    }

    private static void ClearUndefined(Span<Complex> values)
    {
        foreach (ref Complex value in values)
        {
            value = Complex.IsFinite(value) ? value : 0;
        }
    }

    // For 0/0 or 0·∞ at ω = 0. It steps down by decades until the real part has settled, and on until rounding shows.
    private Dual LimitAtRest(double k)
    {
        double omega = k;
        for (int n = 0; n < frequencies.Length; n++)
        {
            omega /= 10;
            frequencies[n] = JustAbove(omega, k);
        }

        ReadOnlySpan<Dual> approach = tape.Run(k, frequencies);
        var limit = new Dual(Complex.NaN, Complex.NaN);
        double smallestChange = Settled;
        for (int n = 1; n < approach.Length; n++)
        {
            Dual step = approach[n] - approach[n - 1];
            double size = Math.Max(k * k, Math.Abs(approach[n].Value.Real));
            double change = (Math.Abs(step.Value.Real) + k * Math.Abs(step.Slope.Real)) / size;

            // A pole i/ω leaves the real part alone.
            double imaginary = Math.Abs(approach[n].Value.Imaginary);
            bool fades = imaginary <= Math.Max(Math.Abs(approach[n - 1].Value.Imaginary) / 2, Settled * size);
            if (change < smallestChange && fades)
            {
                (limit, smallestChange) = (new(approach[n].Value.Real, approach[n].Slope.Real), change);
            }
            else if (limit.IsFinite)
            {
                break;
            }
        }

        return limit;
    }
}
