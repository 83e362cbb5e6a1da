using PluginSpectra.Harness.Reporting.Documents;
using PluginSpectra.Harness.Reporting.Figures;
using PluginSpectra.Harness.Reporting.Tables;
using PluginSpectra.Harness.Scoring;
using PluginSpectra.Harness.Scoring.Scans;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Reporting.Conclusions;

/// <summary>Which scanned values are best, whether they lie on an edge, and how a step or a size converges.</summary>
internal sealed class ScanOptimum : IConclusion
{
    /// <summary>So many scans get sentences of their own.</summary>
    private const int MostScans = 3;

    /// <summary>Observed orders within this ratio count as one. Chosen by eye.</summary>
    private const double SteadyRatio = 1.25;

    public Conclusion? Draw(Report report)
    {
        double Least(ScanOverCases scan) => Optimum.Of(scan.MeanL1())?.Least.Value ?? double.PositiveInfinity;
        ScanOverCases[] scans = [.. ScanOverCases.In(report).OrderBy(Least)];
        if (scans.Length == 0)
        {
            return null;
        }

        List<string> sentences = [.. scans.Take(MostScans).SelectMany(scan => Sentences(report, scan))];
        if (scans.Length > MostScans)
        {
            sentences.Add($"The report has {Numbers.Count(scans.Length - MostScans, "further scan")}.");
        }

        return new(sentences, [.. scans.Take(MostScans).SelectMany(scan => Caveats(report, scan))])
        {
            IsTheQuestion = MostlyScans(report, scans) && !ComparesRegulators(report),
            Figure = () => Figure(report, scans),
        };
    }

    private static bool MostlyScans(Report report, ScanOverCases[] scans) =>
        2 * scans.SelectMany(scan => scan.Scan.Methods).Distinct().Count()
        > report.Study.Methods.Length - report.Study.Yardsticks().Length;

    // A family that no one scan covers holds several regulators, and its band is then the question.
    private static bool ComparesRegulators(Report report) => report.Assessments.Any(assessment =>
        assessment.Dependence.Any(dependence =>
            assessment.Scans.All(result => dependence.Family.Members.Except(result.Scan.Methods).Any())));

    private static Figure? Figure(Report report, ScanOverCases[] scans) =>
        scans[0].Scan.Options.Length == 1 && Slowest(scans[0]) is { } slowest
            ? ConvergenceFigures.OfCase(report.Labels, slowest.Assessment).FirstOrDefault()
            : ScanOverview.Of(report, scans);

    private static IEnumerable<string> Sentences(Report report, ScanOverCases scan)
    {
        if (Slowest(scan) is var (assessment, convergence))
        {
            string slowest = scan.Cases.Length > 1 ? "where it is furthest from converged, " : "";
            yield return Phrases.At(report, assessment.Case, slowest + Converges(report.Labels, convergence));
        }

        if (Optimum.Of(scan.MeanL1()) is not { } optimum)
        {
            yield break;
        }

        string mean = scan.ScoredCases > 1 ? $", on average over {scan.ScoredCases:N0} cases" : "";
        string tie = optimum.Tied.Length > 1 ? ", which are tied" : "";
        yield return $"The scan of {report.Labels.Name(scan.Scan)} is best at {ScanLabels.Where(scan.Scan, optimum)}"
            + $"{tie}: {ScoreCells.Text(optimum.Least)} in l1 from {report.Labels.Method(report.Benchmark)}{mean}.";
        if (optimum.Edges.Length > 0)
        {
            string options = Prose.List(optimum.Edges.Select(axis => Labels.Option(scan.Scan.Options[axis])));
            string verb = optimum.Tied.Length > 1 ? "reaches" : "is on";
            yield return $"That {verb} the edge of the scan in {options}, so the optimum may lie beyond it.";
        }
    }

    private static IEnumerable<string> Caveats(Report report, ScanOverCases scan)
    {
        int scored = scan.MeanL1().Length;
        if (scan.ScoredCases > 1 && scan.Scan.Points.Length - scored is > 0 and int lacking)
        {
            yield return $"The average for {report.Labels.Name(scan.Scan)} leaves out "
                + $"{Numbers.Count(lacking, "setting")} without a score in every case.";
        }
    }

    private static (Assessment Assessment, Convergence Convergence)? Slowest(ScanOverCases scan)
    {
        var all = scan.Cases.SelectMany(entry => entry.Result.Convergences, (entry, one) => (entry.Assessment, one));
        return all.Any() ? all.MaxBy(pair => pair.one.Refinements[^1].Distance) : null;
    }

    private static string Converges(Labels labels, Convergence convergence)
    {
        Refinement last = convergence.Refinements[^1];
        string verdict = last.IsWithinNoise ? "explains" : "does not explain";
        string noise = last.NoiseFloor > 0
            ? $" The noise floor of {Numbers.Brief(last.NoiseFloor, 2)} {verdict} that."
            : "";
        double[] orders = [.. convergence.Orders.TakeLast(2)];
        string order = orders switch
        {
            [] => "No order of convergence can be observed.",
            _ when orders.Max() <= SteadyRatio * orders.Min() => $"The observed order is {orders[^1]:0.0}.",
            _ => $"The observed order is not steady: {orders[0]:0.0}, and then {orders[1]:0.0}.",
        };
        return $"the spectrum of {labels.Name(convergence.Slice)} at {Labels.Option(convergence.Option)} = "
            + $"{ScanLabels.Value(last.Value)} lies {Numbers.Brief(last.Distance, 2)} in l1 from that at "
            + $"{ScanLabels.Value(convergence.Finest)}, the finest.{noise} {order}";
    }
}
