using System.Numerics;
using System.Runtime.InteropServices;
using static System.FormattableString;

namespace PluginSpectra.Contracts.RegulatorConditions;

/// <summary>
/// A regulator's values on many frequencies. The buffers are reused, so a result lasts only until the next of its kind.
/// </summary>
internal sealed class RegulatorSampling(IRegulatorFunction regulator)
{
    private double[] ladder = [];
    private Complex[] value = [], kDerivative = [];
    private int count;

    /// <summary>∂R/∂k at the frequencies that were last sampled.</summary>
    public ReadOnlySpan<Complex> KDerivative => kDerivative.AsSpan(0, count);

    /// <summary>Zero, and then frequencies evenly spaced in ln ω.</summary>
    public ReadOnlySpan<double> Ladder(double lowest, double highest, double logStep)
    {
        int length = 2 + (int)(Math.Log(highest / lowest) / logStep);
        ladder = ladder.Length > length ? ladder : new double[2 * length];
        double ratio = Math.Exp(logStep), odd = lowest, even = lowest * ratio;

        // Two rungs at a time, since each product waits for the one before.
        for (int n = 1; n < length; n += 2, odd *= ratio * ratio, even *= ratio * ratio)
        {
            (ladder[n], ladder[n + 1]) = (odd, even);
        }

        return ladder.AsSpan(0, length);
    }

    /// <summary>R, whether or not it is finite.</summary>
    public Span<Complex> Evaluate(double k, ReadOnlySpan<double> omega)
    {
        count = omega.Length;
        if (value.Length < count)
        {
            (value, kDerivative) = (new Complex[2 * count], new Complex[2 * count]);
        }

        // A regulator may leave an entry alone where it means zero.
        Array.Clear(value, 0, count);
        Array.Clear(kDerivative, 0, count);
        regulator.Evaluate(k, omega, value.AsSpan(0, count), kDerivative.AsSpan(0, count));
        return value.AsSpan(0, count);
    }

    /// <exception cref="NotFiniteNumberException">A value or a derivative is not finite.</exception>
    public Span<Complex> Sample(double k, ReadOnlySpan<double> omega)
    {
        Span<Complex> r = Evaluate(k, omega);
        int finite = Math.Min(CountFinite(r), CountFinite(KDerivative));
        return finite == omega.Length ? r : throw NotFinite(k, omega[finite]);
    }

    // How many come before the first that is not finite.
    private static int CountFinite(ReadOnlySpan<Complex> values)
    {
        int n = 0;
        foreach (var parts in MemoryMarshal.Cast<Complex, Vector<double>>(values))
        {
            if (!Vector.LessThanAll(Vector.Abs(parts), Vector.Create(double.PositiveInfinity)))
            {
                break;
            }

            n += Vector<double>.Count / 2;
        }

        while (n < values.Length && Complex.IsFinite(values[n]))
        {
            n++;
        }

        return n;
    }

    private static NotFiniteNumberException NotFinite(double k, double omega) => new(
        Invariant($"the regulator is not finite at k = {k:G3}, ω = {omega:G3}; ")
        + "it must be, at every frequency from ω = 0 up.");
}
