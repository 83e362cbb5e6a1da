using System.Numerics;

namespace PluginSpectra.Contracts.RegulatorConditions;

/// <summary>The largest relative violation of an identity over a range of scales, and the k at which it lies.</summary>
/// <remarks>
/// Frequencies are taken in units of k, so a regulator with no other scale has one size in every case.
/// </remarks>
internal sealed record Deviation(double Size, double K)
{
    /// <summary>A round margin, well above the errors of the sums and of the finite difference.</summary>
    public const double Allowed = 1e-3;

    // Round choices: the ladder's reach to either side of k, and its steps in ln ω.
    private const double Reach = 1e5, CoarseStep = 0.2, FineStep = 1e-3;

    // Round choices: the ratio of the scales, the range of y/k, and the relative step of the finite difference.
    private const double ScaleRatio = 3, HeightRange = 32, DifferenceStep = 1e-4;

    // A round share of R's own size that is added to a norm, so that rounding alone is no violation.
    private const double Floor = 1e-6;

    public bool IsAllowed => Size <= Allowed;

    public static Deviation FromKramersKronig(IRegulatorFunction regulator, double lowestK, double highestK)
    {
        RegulatorSampling sampling = new(regulator);
        return Worst(lowestK, highestK, (k, step) => AcausalShare(sampling, k, Ladder(sampling, k, step)));
    }

    public static Deviation FromFiniteDifference(IRegulatorFunction regulator, double lowestK, double highestK)
    {
        RegulatorSampling at = new(regulator), above = new(regulator), below = new(regulator);
        return Worst(lowestK, highestK, (k, step) => DerivativeError(at, above, below, k, Ladder(at, k, step)));
    }

    private static ReadOnlySpan<double> Ladder(RegulatorSampling sampling, double k, double logStep) =>
        sampling.Ladder(k / Reach, k * Reach, logStep);

    // The scales are whole powers of one ratio, so that two ranges share them wherever they overlap.
    private static Deviation Worst(double lowestK, double highestK, Func<double, double, double> measure)
    {
        var worst = new Deviation(0, lowestK);
        double first = Math.Pow(ScaleRatio, Math.Ceiling(Math.Log(lowestK, ScaleRatio)));
        for (double k = first; k <= highestK; k *= ScaleRatio)
        {
            // A narrow feature can fail on the coarse ladder alone.
            double size = measure(k, CoarseStep);
            if (size > Allowed)
            {
                size = measure(k, FineStep);
            }

            if (size > worst.Size)
            {
                worst = new(size, k);
            }
        }

        return worst;
    }

    // If R is analytic in the upper half-plane and grows no faster than ω², ∫(R(ω) − R(0))/(ω + iy)⁵ dω = 0 for all
    // y > 0. This is the largest such integral, over that of the magnitude.
    private static double AcausalShare(RegulatorSampling sampling, double k, ReadOnlySpan<double> omega)
    {
        Span<Complex> value = sampling.Sample(k, omega);
        double worst = 0;
        for (double y = k / HeightRange; y <= k * HeightRange; y *= 4)
        {
            double sum = 0, norm = Floor * value[0].Magnitude;
            for (int n = 1; n < omega.Length; n++)
            {
                double x = omega[n] * (1 / y), lorentzian = 1 / (1 + x * x);
                Complex pole = new(lorentzian, x * lorentzian), square = pole * pole;
                Complex term = square * square * pole * (value[n] - value[0].Real);
                sum += x * term.Real;
                norm += x * OneNorm(term);
            }

            worst = sum == 0 ? worst : Math.Max(worst, Math.Abs(sum) / norm);
        }

        return worst;
    }

    private static double DerivativeError(
        RegulatorSampling at, RegulatorSampling up, RegulatorSampling down, double k, ReadOnlySpan<double> omega)
    {
        double h = DifferenceStep * k, mismatch = 0, norm = Floor * k;
        at.Sample(k, omega);
        ReadOnlySpan<Complex> stated = at.KDerivative;
        ReadOnlySpan<Complex> above = up.Sample(k + h, omega), below = down.Sample(k - h, omega);
        for (int n = 0; n < omega.Length; n++)
        {
            // Each frequency counts about as much as it does in a loop.
            double x = omega[n] / k, weight = x / ((1 + x * x) * (1 + x * x));
            Complex difference = (above[n] - below[n]) * (0.5 / h);
            mismatch += weight * OneNorm(difference - stated[n]);
            norm += weight * OneNorm(difference);
        }

        return mismatch / norm;
    }

    private static double OneNorm(Complex z) => Math.Abs(z.Real) + Math.Abs(z.Imaginary);
}
