namespace PluginSpectra.Harness.Reporting.Figures;

/// <summary>Picks the points to draw on a dense grid, so that the curves look the same on either scale.</summary>
internal static class Thinning
{
    // Round numbers: so few points are all drawn, and so many are two or three to a pixel.
    public const int FewPoints = 500;
    public const int MostPoints = 3000;

    /// <summary>Relative. It is less than a pixel of a peak that fills a panel.</summary>
    private const double Tolerance = 2e-3;

    /// <summary>A chord whose ends differ by less is straight on a logarithmic scale too: 0.12²/8 &lt; 2e-3.</summary>
    private const double LargestRise = 0.12;

    public static int[] Indices(double[] xs, double[][] curves)
    {
        if (xs.Length <= FewPoints)
        {
            return [.. Enumerable.Range(0, xs.Length)];
        }

        List<int> kept = [0];
        Bisect(0, xs.Length - 1);
        return kept.Count <= MostPoints ? [.. kept] : Extremes(kept, curves);

        void Bisect(int first, int last)
        {
            if (last - first == 1 || Array.TrueForAll(curves, curve => IsStraight(xs, curve, first, last)))
            {
                kept.Add(last);
                return;
            }

            Bisect(first, (first + last) / 2);
            Bisect((first + last) / 2, last);
        }
    }

    private static bool IsStraight(double[] xs, double[] curve, int first, int last)
    {
        if (!curve.AsSpan(first..(last + 1)).ContainsAnyExcept(double.NaN))
        {
            return true;
        }

        double rise = curve[last] - curve[first];
        bool straight = Math.Abs(rise) <= LargestRise * Math.Abs(curve[first]);
        for (int i = first + 1; straight && i < last; i++)
        {
            double chord = curve[first] + rise * (xs[i] - xs[first]) / (xs[last] - xs[first]);
            straight = Math.Abs(curve[i] - chord) <= Tolerance * Math.Abs(curve[i]);
        }

        return straight;
    }

    // Noise is nowhere straight. It keeps its peaks and dips.
    private static int[] Extremes(List<int> points, double[][] curves)
    {
        int buckets = Math.Max(1, MostPoints / (2 * curves.Length));
        SortedSet<int> kept = [points[0], points[^1]];
        foreach (int[] bucket in points.Chunk((points.Count + buckets - 1) / buckets))
        {
            kept.UnionWith(curves.Select(curve => bucket.MinBy(i => curve[i])));
            kept.UnionWith(curves.Select(curve => bucket.MaxBy(i => curve[i])));
        }

        return [.. kept];
    }
}
