namespace PluginSpectra.Harness.Scoring;

/// <summary>What the grid does to the scores, from scoring again on every second and every third frequency.</summary>
internal sealed class QuadratureError
{
    // Two strides, since the errors of one can cancel by chance.
    private static readonly int[] Strides = [2, 3];

    private readonly (int Stride, Dictionary<Score, double>[] Offsets)[] coarser;

    public QuadratureError(double[] omega, double[] rho, double[] benchmark, double gamma)
    {
        Dictionary<Score, double> Scores(int stride, int offset)
        {
            double[] kept = Subgrid(rho, stride, offset);
            double[] reference = rho == benchmark ? kept : Subgrid(benchmark, stride, offset);
            return new Comparison(Subgrid(omega, stride, offset), kept, reference, gamma).Scores();
        }

        Dictionary<Score, double>[] AtEachOffset(int stride) =>
            [.. Enumerable.Range(0, stride).Select(offset => Scores(stride, offset))];

        coarser = Array.ConvertAll(Strides, stride => (stride, AtEachOffset(stride)));
    }

    /// <summary>
    /// The error is taken to fall only as the step. That holds at a window's edge and for lines that are hardly
    /// resolved, and overstates it at the kinks of l1, where it falls as the square.
    /// </summary>
    public double Of(Score score, double value) => coarser.Max(grid =>
    {
        var squares = grid.Offsets.Select(scores => Math.Pow(scores.GetValueOrDefault(score, value) - value, 2));
        return Math.Sqrt(squares.Average()) / grid.Stride;
    });

    // Both ends stay, so that the range is the same.
    private static double[] Subgrid(double[] values, int stride, int offset)
    {
        if (values.Length <= 2)
        {
            return values;
        }

        int first = offset == 0 ? stride : offset;
        int inner = (values.Length - 2 - first + stride) / stride;
        double[] kept = new double[inner + 2];
        (kept[0], kept[^1]) = (values[0], values[^1]);
        for (int i = 0; i < inner; i++)
        {
            kept[i + 1] = values[first + i * stride];
        }

        return kept;
    }
}
