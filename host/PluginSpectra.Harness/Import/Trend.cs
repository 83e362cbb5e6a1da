namespace PluginSpectra.Harness.Import;

/// <summary>The course of a column, by which frequencies are told from values.</summary>
internal static class Trend
{
    /// <summary>Whether the values only rise, or only fall.</summary>
    public static bool IsMonotonic(IReadOnlyList<double> values)
    {
        var steps = Enumerable.Range(1, Math.Max(0, values.Count - 1)).Select(i => values[i] - values[i - 1]);
        return steps.All(step => step > 0) || steps.All(step => step < 0);
    }

    /// <summary>How often the curve through these rows, in the order of ω, changes the side that it bends to.</summary>
    public static int Inflections(IEnumerable<Row> rows)
    {
        var valued = rows.Where(row => !double.IsNaN(row.Rho));
        Row[] curve = [.. valued.DistinctBy(row => row.Omega).OrderBy(row => row.Omega)];
        double Slope(int i) => (curve[i + 1].Rho - curve[i].Rho) / (curve[i + 1].Omega - curve[i].Omega);
        double Bend(int i) => Slope(i + 1) - Slope(i);
        return Enumerable.Range(0, Math.Max(0, curve.Length - 3)).Count(i => Bend(i) * Bend(i + 1) < 0);
    }
}
