namespace PluginSpectra.Harness.Reporting.Figures;

/// <summary>Picks the points to draw on a dense grid, keeping every curve's peaks and dips.</summary>
internal static class Thinning
{
    public const int MostPoints = 3000;

    public static int[] Indices(int count, IEnumerable<double[]> curves)
    {
        double[][] all = [.. curves];
        if (count <= MostPoints)
        {
            return [.. Enumerable.Range(0, count)];
        }

        int buckets = MostPoints / (2 * Math.Max(1, all.Length));
        SortedSet<int> kept = [0, count - 1];
        foreach (int[] bucket in Enumerable.Range(0, count).Chunk((count + buckets - 1) / buckets))
        {
            kept.UnionWith(all.SelectMany(curve => new[] { bucket.MinBy(i => curve[i]), bucket.MaxBy(i => curve[i]) }));
        }

        return [.. kept];
    }
}
