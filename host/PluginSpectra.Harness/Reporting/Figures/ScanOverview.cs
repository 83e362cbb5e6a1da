using PluginSpectra.Harness.Reporting.Documents;
using PluginSpectra.Harness.Scoring;
using PluginSpectra.Harness.Scoring.Scans;

namespace PluginSpectra.Harness.Reporting.Figures;

/// <summary>The one figure of a study that scans: l1 against the options, averaged over the cases.</summary>
internal static class ScanOverview
{
    private const string Name = "scan";

    /// <summary>Of the first scan, and of those that scan the same one option. Null without any score.</summary>
    public static Figure? Of(Report report, ScanOverCases[] scans)
    {
        Scan first = scans[0].Scan;
        string title = $"From {report.Labels.Yardstick(report.Benchmark)}";
        string mean = scans[0].ScoredCases > 1 ? ", averaged over the cases" : "";
        if (first.Options.Length == 1)
        {
            ScanOverCases[] alike = Array.FindAll(scans, other => other.Scan.Options.SequenceEqual(first.Options));
            string caption = $"The l1 against {ScanLabels.Options(first)}{mean}, and how fast the spectrum moves.";
            return new(Name, caption, Curves(report.Labels, title, alike));
        }

        bool HasFinding(int method) => report.Assessments.Any(assessment => assessment.HasFinding(method));
        return ScanMap.Of(first, [(title, scans[0].MeanL1())], HasFinding) is { } sheet
            ? new(Name, $"The l1 of {report.Labels.Name(first)}{mean}. {ScanMap.Key(first)}", sheet)
            : null;
    }

    private static Sheet Curves(Labels labels, string title, ScanOverCases[] scans)
    {
        Scale axis = ScoreCurve.Axis(
            Scale.Symbol(scans[0].Scan.Options[0]), scans.SelectMany(scan => scan.Scan.Values(0)));
        Style[] styles = [.. scans.Select((scan, i) => Style.Nth(labels.Name(scan.Scan), i).WithMarker())];
        Panel Draw(string heading, string measure, Func<ScanOverCases, IEnumerable<Measured>> measured)
        {
            double[] Curve(ScanOverCases scan)
            {
                var known = measured(scan).ToDictionary(one => one.Point.Method, one => one.Distance.Value);
                return [.. scan.Scan.Methods.Select(method => known.GetValueOrDefault(method, double.NaN))];
            }

            double[][] curves = Array.ConvertAll(scans, Curve);
            var panel = new Panel(heading, axis, Scale.Around(measure, curves.SelectMany(curve => curve)));
            foreach (var (scan, style, curve) in scans.Zip(styles, curves))
            {
                panel.Line(style, scan.Scan.Values(0), curve);
            }

            return panel;
        }

        Panel sensitivity = Draw(
            "Without a benchmark",
            "Sensitivity",
            scan => Optimum.Mean(scan.Cases.Select(entry => entry.Result.Sensitivities)));
        return new([Draw(title, Score.L1.Title, scan => scan.MeanL1()), sensitivity], styles);
    }
}
