namespace PluginSpectra.Harness.Scoring;

/// <summary>Ranks where ties are not transitive.</summary>
internal static class Tiers
{
    /// <summary>
    /// First come all that none beats, then the same among the rest. A rank counts those before it, as in 1=, 1=, 3.
    /// </summary>
    public static List<(T Item, int Rank)> Rank<T>(IEnumerable<T> bestFirst, Func<T, T, bool> beats)
    {
        List<T> left = [.. bestFirst];
        List<(T Item, int Rank)> ranked = [];
        while (left.Count > 0)
        {
            var beaten = left.ToLookup(item => left.Exists(other => beats(other, item)));
            int rank = ranked.Count + 1;
            ranked.AddRange(beaten[false].Select(item => (item, rank)));
            left = [.. beaten[true]];
        }

        return ranked;
    }
}
