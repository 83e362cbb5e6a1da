using PluginSpectra.Harness.Reporting.Conclusions;
using PluginSpectra.Harness.Scoring.Scans;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Reporting;

/// <summary>How scans and their points read in sentences, tables and figures.</summary>
internal static class ScanLabels
{
    private const int MostTied = 4;

    /// <summary>What all the points have in common, such as "frg drude n=2".</summary>
    public static string Name(this Labels labels, Scan scan) => labels.Without(scan.Points[0].Method, scan.Options);

    public static string Options(Scan scan) => string.Join(", ", scan.Options.Select(Labels.Option));

    public static string Value(double value) => Numbers.Brief(value, 6);

    /// <summary>"α′ = 0.1 and 0.2", "(α′, n) = (0.1, 2)", or the ranges that many tied points span.</summary>
    public static string Where(Scan scan, Optimum optimum)
    {
        if (optimum.Tied.Length <= MostTied)
        {
            return $"{Tuple(scan.Options.Select(Labels.Option))} = {Values(optimum)}";
        }

        string Range(int axis) => Phrases.Range(optimum.Tied.Select(point => point.Values[axis]), Value);
        var ranges = scan.Axes.Select(axis => $"{Labels.Option(scan.Options[axis])} = {Range(axis)}");
        return $"{optimum.Tied.Length:N0} settings with {Prose.List(ranges, most: scan.Options.Length)}";
    }

    public static string Values(Optimum optimum) =>
        Prose.List(optimum.Tied.Select(point => Tuple(point.Values.Select(Value))), MostTied);

    private static string Tuple(IEnumerable<string> parts) =>
        parts.ToArray() is [var only] ? only : $"({string.Join(", ", parts)})";
}
