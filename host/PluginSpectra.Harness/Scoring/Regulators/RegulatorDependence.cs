namespace PluginSpectra.Harness.Scoring.Regulators;

/// <summary>
/// The scanned values at which a <paramref name="Measure"/> is least: several, in increasing order, where they are
/// tied. At an end of the scan, the optimum may lie beyond.
/// </summary>
internal sealed record Optimum(double[] Values, Estimate Measure, bool AtEnd);

internal sealed record ScanResult(Scan Scan, Optimum? MainPeak, Optimum? SecondPeak, Optimum? LeastSensitive);

/// <summary>How one family's spectrum depends on the regulator, in one case and against one benchmark.</summary>
internal sealed record RegulatorDependence(
    RegulatorFamily Family,
    Ranking Ranking,
    BandCoverage? Band,
    IReadOnlyList<ScanResult> Scans,
    IReadOnlyList<(int Method, double Scale)> Divergences)
{
    public static RegulatorDependence Of(CaseResults results, RegulatorFamily family, Ranking ranking)
    {
        BandCoverage? coverage = results.Spectrum(ranking.Benchmark) is { } benchmark
            ? Regulators.Band.Of(results, family)?.Against(results.Omega, benchmark)
            : null;
        var scans = family.Scans.Select(scan => new ScanResult(
            scan,
            Best(scan, ranking, Score.MainPeakL1),
            Best(scan, ranking, Score.SecondPeakL1),
            LeastSensitive(scan, results)));
        var divergences = from method in family.Members
                          let scale = results.Outcome(method).DivergedAt
                          where scale is not null
                          select (method, scale.Value);
        return new(family, ranking, coverage, [.. scans], [.. divergences]);
    }

    private static Optimum? Best(Scan scan, Ranking ranking, Score score) =>
        Least([.. scan.Points.Select(point => (point.Value, ranking.Of(point.Method).Card?[score]))], fewest: 2);

    // The principle of minimal sensitivity, which needs no benchmark: the least l1 moved per unit of ln(option).
    private static Optimum? LeastSensitive(Scan scan, CaseResults results)
    {
        var points = scan.Points.Where(point => results.Spectrum(point.Method) is not null).ToArray();
        double Position(double value) => scan.IsLogarithmic ? Math.Log(value) : value;
        Estimate? Sensitivity(int i)
        {
            var (below, above) = (points[Math.Max(i - 1, 0)], points[Math.Min(i + 1, points.Length - 1)]);
            double span = Position(above.Value) - Position(below.Value);
            return results.Card(above.Method, below.Method)?[Score.L1] is { } moved
                ? new(moved.Value / span, moved.Error / span)
                : null;
        }

        return Least([.. points.Select((point, i) => (point.Value, Sensitivity(i)))], fewest: 3);
    }

    private static Optimum? Least(List<(double Value, Estimate? Measure)> points, int fewest)
    {
        points.RemoveAll(point => point.Measure is null);
        if (points.Count < fewest)
        {
            return null;
        }

        Estimate least = points.Select(point => point.Measure!.Value).MinBy(measure => measure.Value);
        double[] tied = [.. from point in points where !least.IsClearlyBelow(point.Measure!.Value) select point.Value];
        return new(tied, least, tied[0] == points[0].Value || tied[^1] == points[^1].Value);
    }
}
