using System.Numerics;

namespace PluginSpectra.Harness.Regulators;

/// <summary>The largest deviation that a test found, and the scale k at which it did.</summary>
internal sealed record Deviation(double Size, double K);

/// <summary>How far a regulator is from keeping its contract. <paramref name="AtZero"/> is max |R| as k → 0, relative to k = 1.</summary>
internal sealed record RegulatorExamination(Deviation KramersKronig, double? AcausalFrom, double CheckedUpTo, Deviation KDerivative, double AtZero)
{
    private const int CirclePoints = 8192;
    private const int Modes = 96;

    private static readonly double[] Scales = [0.03, 0.3, 1, 4, 20, 100];

    public static RegulatorExamination Of(IRegulatorFunction regulator)
    {
        var propagator = new RegulatedPropagator(regulator, gamma: 0.06, omega0Squared: 1);
        return new(Worst(k => AcausalShare(regulator, k)), propagator.AcausalFrom(), propagator.HighestScale, Worst(k => DerivativeError(regulator, k)), Remainder(regulator));
    }

    private static Deviation Worst(Func<double, double> measure) =>
        Scales.Select(k => new Deviation(measure(k), k)).MaxBy(deviation => double.IsNaN(deviation.Size) ? double.PositiveInfinity : deviation.Size)!;

    // Kramers–Kronig, subtracted so that R may grow as ω. With ω = k tan(θ/2) the upper half-plane is the unit disc,
    // so f = (R − Re R(0))/(1 − iω/k)² is causal if it has no Fourier mode e^(−imθ). This is their share of the norm of f.
    private static double AcausalShare(IRegulatorFunction regulator, double k)
    {
        double[] theta = [.. Enumerable.Range(0, CirclePoints).Select(i => Math.PI * (i + 0.5) / CirclePoints)];
        double[] omega = [0, .. theta.Select(angle => k * Math.Tan(angle / 2))];
        Complex[] value = regulator.Sample(k, omega).Value;
        Complex[] f = [.. theta.Select((_, i) => (value[i + 1] - value[0].Real) / Complex.Pow(new Complex(1, -omega[i + 1] / k), 2))];

        // f(−θ) = f(θ)*, so every mode is real.
        double Mode(int m) => theta.Select((angle, i) => f[i].Real * Math.Cos(m * angle) - f[i].Imaginary * Math.Sin(m * angle)).Average();
        double acausal = Math.Sqrt(Enumerable.Range(1, Modes).Sum(m => Math.Pow(Mode(m), 2)));
        return acausal == 0 ? 0 : acausal / (Math.Sqrt(f.Average(z => Math.Pow(z.Magnitude, 2))) + 1e-9 * value[0].Magnitude);
    }

    private static double DerivativeError(IRegulatorFunction regulator, double k)
    {
        double[] omega = Frequencies(k);
        double h = 1e-4 * k;
        Complex[] stated = regulator.Sample(k, omega).KDerivative, above = regulator.Sample(k + h, omega).Value, below = regulator.Sample(k - h, omega).Value;
        Complex[] difference = [.. above.Zip(below, (up, down) => (up - down) / (2 * h))];
        double error = stated.Zip(difference, (a, b) => (a - b).Magnitude).Sum();
        return error == 0 ? 0 : error / difference.Sum(z => z.Magnitude);
    }

    // Both at k = 0 and just above it, since a special case for k = 0 could hide a constant.
    private static double Remainder(IRegulatorFunction regulator)
    {
        double Largest(double k) => regulator.Sample(k, Frequencies(1)).Value.Max(z => z.Magnitude);
        double remainder = Math.Max(Largest(0), Largest(1e-9));
        return remainder == 0 ? 0 : remainder / Largest(1);
    }

    // An irrational ratio keeps clear of an edge at ω = k.
    private static double[] Frequencies(double k) => [0, .. Enumerable.Range(0, 60).Select(i => 0.0123 * k * Math.Exp(i / 8.0))];
}
