using System.Numerics;
using PluginSpectra.Harness.Plugins;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Regulators;

/// <summary>G = −1/D with D(ω) = ω² + iγω − ω₀² + R_k(ω), where ω₀² and γ do not flow.</summary>
internal sealed class RegulatedPropagator(IRegulatorFunction regulator, double gamma, double omega0Squared)
{
    private const double LargestTurn = 0.5;
    private const int Refinements = 60;
    private const int MostPoints = 200_000;

    /// <summary>The frequency on which the free propagator varies.</summary>
    public double Scale { get; } = Math.Sqrt(Math.Abs(omega0Squared)) + gamma;

    /// <summary>The causality scan ends here.</summary>
    public double HighestScale => 1e4 * Scale;

    public Complex Free(Complex omega) => omega * omega + Complex.ImaginaryOne * gamma * omega - omega0Squared;

    /// <summary>The lowest k at which a pole lies in the upper half-plane, or null if there is none up to <see cref="HighestScale"/>.</summary>
    public double? AcausalFrom()
    {
        double causal = 0;
        foreach (double k in Decades(1e-3 * Scale, HighestScale, perDecade: 12).Prepend(0))
        {
            if (UpperPoles(k) != 0)
            {
                double acausal = k;
                while (acausal - causal > 1e-5 * acausal && acausal > 1e-9 * Scale)
                {
                    double middle = (causal + acausal) / 2;
                    (causal, acausal) = UpperPoles(middle) == 0 ? (middle, acausal) : (causal, middle);
                }

                return acausal;
            }

            causal = k;
        }

        return null;
    }

    /// <summary>
    /// The argument principle. D(−ω) = D(ω)*, and the arc at infinity turns ω² by 2π,
    /// so D has 1 + φ/π zeros above the real axis, where φ is its turn from ω = 0 to ∞.
    /// </summary>
    public int UpperPoles(double k)
    {
        double[] omega = [0, .. Decades(1e-5 * Math.Min(Scale, k > 0 ? k : Scale), 1e3 * (Scale + k), perDecade: 30)];
        for (int pass = 0; ; pass++)
        {
            Complex[] value = regulator.Sample(k, omega).Value;
            double[] phase = [.. omega.Select((frequency, i) => (Free(frequency) + value[i]).Phase)];
            double Turn(int i) => Math.IEEERemainder(phase[i] - phase[i - 1], Math.Tau);
            double[] finer = [.. Enumerable.Range(1, omega.Length - 1).Where(i => Math.Abs(Turn(i)) > LargestTurn).Select(i => (omega[i - 1] + omega[i]) / 2)];
            if (finer.Length == 0 || pass == Refinements || omega.Length > MostPoints)
            {
                return 1 + (int)Math.Round(Enumerable.Range(1, omega.Length - 1).Sum(Turn) / Math.PI);
            }

            omega = [.. omega.Union(finer).Order()];
        }
    }

    private static IEnumerable<double> Decades(double from, double to, int perDecade)
    {
        int steps = (int)Math.Ceiling(perDecade * Math.Log10(to / from));
        return Enumerable.Range(0, steps + 1).Select(i => from * Math.Pow(to / from, (double)i / steps));
    }
}

internal static class RegulatorSampling
{
    /// <exception cref="PluginFaultException">A value is not finite.</exception>
    public static (Complex[] Value, Complex[] KDerivative) Sample(this IRegulatorFunction regulator, double k, double[] omega)
    {
        Complex[] value = new Complex[omega.Length], kDerivative = new Complex[omega.Length];
        regulator.Evaluate(k, omega, value, kDerivative);
        return Array.FindIndex(value, z => !Complex.IsFinite(z)) is >= 0 and int bad
            ? throw new PluginFaultException($"it returned a value that is not finite at k = {Numbers.Brief(k)}, ω = {Numbers.Brief(omega[bad])}.")
            : (value, kDerivative);
    }
}
