namespace PluginSpectra.Harness.Scoring.Scans;

/// <summary>
/// How fast a spectrum moves with its options, which needs no benchmark: the l1 moved per unit of ln(option),
/// or of the option itself where that is not positive throughout. Several options add in quadrature.
/// </summary>
internal static class Sensitivity
{
    public const string Name = "sensitivity";

    /// <summary>The distance between two values of an option that goes down to the lowest.</summary>
    public static double Span(double one, double other, double lowest) =>
        Math.Abs(lowest > 0 ? Math.Log(one / other) : one - other);

    /// <summary>Noise moves a spectrum too, so its bias counts as uncertainty.</summary>
    public static Estimate? Slope(ScoreCard? moved, double span) => moved?[Score.L1] is { } l1
        ? new(l1.Value / span, double.Hypot(l1.Error ?? 0, moved.L1Bias) / span)
        : null;

    public static Estimate Norm(IReadOnlyList<Estimate> slopes) => new(
        slopes.Select(slope => slope.Value).Aggregate(double.Hypot),
        slopes.Select(slope => slope.Error ?? 0).Aggregate(double.Hypot));

    /// <summary>At each point that has a neighbour along every axis.</summary>
    public static Measured[] Of(Scan scan, CaseResults results)
    {
        var slopes = scan.Slices().SelectMany(slice => Slopes(slice, results))
            .ToLookup(slope => slope.Point.Method, slope => slope.Distance);
        return
        [
            .. from point in scan.Points
               where slopes[point.Method].Count() == scan.Options.Length
               select new Measured(point, Norm([.. slopes[point.Method]])),
        ];
    }

    // Between a point's two neighbours, or at an end between itself and its one.
    private static IEnumerable<Measured> Slopes(Scan slice, CaseResults results)
    {
        ScanPoint[] points = Array.FindAll(slice.Points, point => results.Spectrum(point.Method) is not null);
        for (int i = 0; i < points.Length && points.Length > 1; i++)
        {
            var (below, above) = (points[Math.Max(i - 1, 0)], points[Math.Min(i + 1, points.Length - 1)]);
            double span = Span(above.Values[0], below.Values[0], slice.Points[0].Values[0]);
            if (Slope(results.Card(above.Method, below.Method), span) is { } slope)
            {
                yield return new(points[i], slope);
            }
        }
    }
}
