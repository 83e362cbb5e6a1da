namespace PluginSpectra.Toolkit.Regulators;

/// <summary>
/// Finds the nodes near which samples do not resolve a spectral density, and smooths it in ln ω with a positive kernel:
/// a cubic B-spline, integrated adaptively near the edges, and then a binomial filter. Together they are two steps
/// wide.
/// </summary>
internal sealed class Edges
{
    private const int Reach = 4;

    // The spline has a variance of 1/3 step² and each pass adds 1/2, so seven make a width of about two steps.
    private const int FilterPasses = 7;

    // Round limits on the adaptive integral: its depth, the depth that brackets a jump, and its calls of J.
    private const int Deepest = 36, CheckpointDepth = 24;
    private const int MostCalls = 1_000_000;

    // Round margins against the peak: the eighth difference that marks an edge, and the integral's error.
    private const double Roughness = 1e-4, IntegralTolerance = 1e-9;

    private static readonly double[] EighthDifference = [1, -8, 28, -56, 70, -56, 28, -8, 1];

    private readonly bool[] rough;
    private readonly double first, step, peak;

    public Edges(double[] samples, double first, double step, double peak)
    {
        (this.first, this.step, this.peak) = (first, step, peak);
        rough = new bool[samples.Length];
        for (int i = Reach; i < samples.Length - Reach; i++)
        {
            double difference = 0;
            for (int n = 0; n < EighthDifference.Length; n++)
            {
                difference += EighthDifference[n] * samples[i - Reach + n];
            }

            rough[i] = Math.Abs(difference) > Roughness * peak;
            Any |= rough[i];
        }
    }

    public bool Any { get; }

    /// <summary>Smooths the samples of a function of ω/k, and notes the points that bracket its jumps.</summary>
    public double[] Smooth(double[] samples, Func<double, double> density, List<(double, double)>? checkpoints)
    {
        int calls = 0;
        double At(double position) => ++calls <= MostCalls
            ? density(Math.Exp(first + position * step))
            : throw new InvalidOperationException(
                "the bath's spectral density is too noisy to integrate; it must be smooth apart from a few edges.");

        // Simpson's rule for ∫ J(p) B(p − node) dp.
        double Integrate(int node, double a, double b, double atA, double atMiddle, double atB, int depth)
        {
            double m = (a + b) / 2, left = (a + m) / 2, right = (m + b) / 2, atLeft = At(left), atRight = At(right);
            double ends = atA * Spline(a - node) + atB * Spline(b - node), middle = atMiddle * Spline(m - node);
            double coarse = (b - a) / 6 * (ends + 4 * middle);
            double quarters = atLeft * Spline(left - node) + atRight * Spline(right - node);
            double fine = (b - a) / 12 * (ends + 2 * middle + 4 * quarters);
            if (depth == CheckpointDepth)
            {
                checkpoints?.AddRange([(Math.Exp(first + a * step), atA), (Math.Exp(first + b * step), atB)]);
            }

            // The spline vanishes at its ends, where it would hide a jump.
            double fourthDifference = Math.Abs(atA + atB + 6 * atMiddle - 4 * (atLeft + atRight));
            double error = Math.Abs(fine - coarse) + (b - a) * fourthDifference / 12;
            if (error <= IntegralTolerance * peak || depth == Deepest)
            {
                return fine + (fine - coarse) / 15;
            }

            double lowerHalf = Integrate(node, a, m, atA, atLeft, atMiddle, depth + 1);
            return lowerHalf + Integrate(node, m, b, atMiddle, atRight, atB, depth + 1);
        }

        double[] result = [.. samples];
        for (int i = Reach; i < samples.Length - Reach; i++)
        {
            int node = i;
            double Cell(int cell) =>
                Integrate(node, cell, cell + 1, samples[cell], At(cell + 0.5), samples[cell + 1], 0);
            bool nearEdge = rough[i - 1] || rough[i] || rough[i + 1];
            result[i] = nearEdge ? Enumerable.Range(i - 2, 4).Sum(Cell) : SplineAverage(samples, i);
        }

        for (int pass = 0; pass < FilterPasses; pass++)
        {
            double previous = result[0];
            for (int i = 1; i < result.Length - 1; i++)
            {
                (previous, result[i]) = (result[i], (previous + 2 * result[i] + result[i + 1]) / 4);
            }
        }

        return result;
    }

    // The same integral where J is smooth, from five samples.
    private static double SplineAverage(double[] samples, int i) =>
        (474 * samples[i] + 124 * (samples[i - 1] + samples[i + 1]) - (samples[i - 2] + samples[i + 2])) / 720;

    private static double Spline(double x)
    {
        double outer = Math.Max(2 - Math.Abs(x), 0), inner = Math.Max(1 - Math.Abs(x), 0);
        return (outer * outer * outer - 4 * inner * inner * inner) / 6;
    }
}
