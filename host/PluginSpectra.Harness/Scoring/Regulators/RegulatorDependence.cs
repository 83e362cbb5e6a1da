namespace PluginSpectra.Harness.Scoring.Regulators;

/// <summary>The scanned value at which a <paramref name="Measure"/> is least. At an end of the scan, the true optimum may lie beyond.</summary>
internal sealed record Optimum(double Value, double Measure, bool AtEnd);

internal sealed record ScanResult(Scan Scan, Optimum? MainPeak, Optimum? SecondPeak, Optimum? LeastSensitive);

/// <summary>How one family's spectrum depends on the regulator, in one case and against one benchmark.</summary>
internal sealed record RegulatorDependence(
    RegulatorFamily Family, Ranking Ranking, BandCoverage? Band, IReadOnlyList<ScanResult> Scans, IReadOnlyList<(int Method, double Scale)> Divergences)
{
    public static RegulatorDependence Of(CaseResults results, RegulatorFamily family, Ranking ranking) => new(
        family,
        ranking,
        results.Spectrum(ranking.Benchmark) is { } benchmark ? Regulators.Band.Of(results, family)?.Against(results.Omega, benchmark) : null,
        [.. family.Scans.Select(scan => new ScanResult(scan, Best(scan, ranking, Score.MainPeakL1), Best(scan, ranking, Score.SecondPeakL1), LeastSensitive(scan, results)))],
        [.. family.Members.Where(method => results.Outcome(method).DivergedAt is not null).Select(method => (method, results.Outcome(method).DivergedAt!.Value))]);

    private static Optimum? Best(Scan scan, Ranking ranking, Score score) => Least([.. scan.Points.Select(point => (point.Value, ranking.Of(point.Method).Card?[score]?.Value))], fewest: 2);

    // The principle of minimal sensitivity, which needs no benchmark: the least l1 that the spectrum moves per unit of ln(option).
    private static Optimum? LeastSensitive(Scan scan, CaseResults results)
    {
        var points = scan.Points.Where(point => results.Spectrum(point.Method) is not null).ToArray();
        double Position(double value) => scan.IsLogarithmic ? Math.Log(value) : value;
        double? Sensitivity(int i)
        {
            var (below, above) = (points[Math.Max(i - 1, 0)], points[Math.Min(i + 1, points.Length - 1)]);
            return results.Compare(results.Spectrum(above.Method)!, results.Spectrum(below.Method)!).L1() / (Position(above.Value) - Position(below.Value));
        }

        return Least([.. points.Select((point, i) => (point.Value, Sensitivity(i)))], fewest: 3);
    }

    private static Optimum? Least(List<(double Value, double? Measure)> points, int fewest)
    {
        points.RemoveAll(point => point.Measure is null);
        if (points.Count < fewest)
        {
            return null;
        }

        var (value, measure) = points.MinBy(point => point.Measure);
        return new(value, measure!.Value, value == points[0].Value || value == points[^1].Value);
    }
}
