namespace PluginSpectra.Harness.Scoring.Scans;

/// <summary>A distance at one point of a scan, of which noise may have added the <paramref name="Bias"/>.</summary>
internal sealed record Measured(ScanPoint Point, Estimate Distance, double Bias = 0);

/// <summary>Where in a scan a distance is least.</summary>
/// <param name="Tied">All the points that its uncertainty cannot separate from the least, in the scan's order.</param>
/// <param name="Least">The least distance.</param>
/// <param name="Edges">The axes on whose first or last measured value a tied point lies.</param>
internal sealed record Optimum(ScanPoint[] Tied, Estimate Least, int[] Edges)
{
    /// <summary>Null where fewer than two points were measured.</summary>
    public static Optimum? Of(IEnumerable<Measured> measured)
    {
        Measured[] all = [.. measured];
        if (all.Length < 2)
        {
            return null;
        }

        Estimate least = all.MinBy(one => one.Distance.Value)!.Distance;
        var unbeaten = all.Where(one => !least.IsClearlyBelow(one.Distance, one.Bias));
        ScanPoint[] tied = [.. unbeaten.Select(one => one.Point)];
        bool TouchesEdge(int axis)
        {
            double[] values = [.. all.Select(one => one.Point.Values[axis]).Order()];
            return Array.Exists(tied, point => point.Values[axis] == values[0] || point.Values[axis] == values[^1]);
        }

        return new(tied, least, [.. Enumerable.Range(0, tied[0].Values.Length).Where(TouchesEdge)]);
    }

    /// <summary>The points whose spectra can be ranked, each with its score.</summary>
    public static IEnumerable<Measured> Scores(Scan scan, Ranking ranking, Score score) =>
        from point in scan.Points
        let standing = ranking.Of(point.Method)
        where !standing.IsBenchmark && standing.Card?.Coverage >= Ranking.LeastCoverage
        let distance = standing.Card![score]
        where distance is not null
        select new Measured(point, distance.Value, score == Score.L1 ? standing.Card!.L1Bias : 0);

    /// <summary>The mean over the cases, of those points that every case has.</summary>
    public static IEnumerable<Measured> Mean(IEnumerable<IEnumerable<Measured>> cases)
    {
        Measured[][] filled = [.. cases.Select(one => one.ToArray()).Where(one => one.Length > 0)];
        return from measured in filled.SelectMany(one => one)
               group measured by measured.Point.Method into same
               where same.Count() == filled.Length
               let mean = Estimate.Mean([.. same.Select(one => one.Distance)])
               select new Measured(same.First().Point, mean, same.Average(one => one.Bias));
    }
}
