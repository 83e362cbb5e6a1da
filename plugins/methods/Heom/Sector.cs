namespace PluginSpectra.Methods.Heom;

/// <summary>
/// The elements (a, b) of a density matrix with a + b of one parity and |a − b| within the band. Ordered by a + b, they
/// make the operators banded.
/// </summary>
internal sealed class Sector
{
    private readonly int band;

    /// <summary>By a + b, the index that a = 0 would have.</summary>
    private readonly int[] offsets;

    public Sector(Levels levels, int parity)
    {
        (band, offsets) = (levels.Band, new int[2 * levels.Count]);
        for (int sum = parity; sum <= 2 * levels.Count - 2; sum += 2)
        {
            int first = Math.Max(Math.Max(sum - levels.Count + 1, 0), (sum - band + 1) / 2);
            offsets[sum] = Elements.Count - first;
            for (int a = first; a <= sum - first; a++)
            {
                Elements.Add((a, sum - a));
            }
        }
    }

    public List<(int A, int B)> Elements { get; } = [];

    public int Count => Elements.Count;

    public bool InBand(int a, int b) => Math.Abs(a - b) <= band;

    public int IndexOf(int a, int b) => offsets[a + b] + a;
}
