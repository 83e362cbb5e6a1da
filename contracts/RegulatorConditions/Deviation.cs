using System.Numerics;
using System.Runtime.CompilerServices;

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

    public static Deviation FromKramersKronig(IRegulatorFunction regulator, double lowestK, double highestK) =>
        Worst(lowestK, highestK, (k, omega) => AcausalShare(regulator, k, omega));

    public static Deviation FromFiniteDifference(IRegulatorFunction regulator, double lowestK, double highestK) =>
        Worst(lowestK, highestK, (k, omega) => DerivativeError(regulator, k, omega));

    // The scales are whole powers of one ratio, so that two ranges share them wherever they overlap.
    private static Deviation Worst(double lowestK, double highestK, Func<double, double[], double> measure)
    {
        var worst = new Deviation(0, lowestK);
        double first = Math.Pow(ScaleRatio, Math.Ceiling(Math.Log(lowestK, ScaleRatio)));
        for (double k = first; k <= highestK; k *= ScaleRatio)
        {
            // A narrow feature can fail on the coarse ladder alone.
            double size = measure(k, RegulatorSampling.Ladder(k / Reach, k * Reach, CoarseStep));
            if (size > Allowed)
            {
                size = measure(k, RegulatorSampling.Ladder(k / Reach, k * Reach, FineStep));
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
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double AcausalShare(IRegulatorFunction regulator, double k, double[] omega)
    {
        Complex[] value = regulator.Sample(k, omega).Value;
        double worst = 0;
        for (double y = k / HeightRange; y <= k * HeightRange; y *= 4)
        {
            double sum = 0, norm = Floor * value[0].Magnitude;
            for (int n = 1; n < omega.Length; n++)
            {
                double x = omega[n] / y;
                Complex pole = new(1 / (1 + x * x), x / (1 + x * x)), square = pole * pole;
                Complex term = square * square * pole * (value[n] - value[0].Real);
                sum += x * term.Real;
                norm += x * OneNorm(term);
            }

            worst = sum == 0 ? worst : Math.Max(worst, Math.Abs(sum) / norm);
        }

        return worst;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double DerivativeError(IRegulatorFunction regulator, double k, double[] omega)
    {
        double h = DifferenceStep * k, mismatch = 0, norm = Floor * k;
        Complex[] stated = regulator.Sample(k, omega).KDerivative;
        Complex[] above = regulator.Sample(k + h, omega).Value, below = regulator.Sample(k - h, omega).Value;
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
