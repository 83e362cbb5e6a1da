using PluginSpectra.Harness.Reporting;
using PluginSpectra.Harness.Reporting.Documents;
using PluginSpectra.Harness.Reporting.Tables;
using PluginSpectra.Harness.Scoring;
using PluginSpectra.Harness.Scoring.Gate;
using PluginSpectra.Harness.Store;

namespace PluginSpectra.Cli;

/// <summary>Holds a finished run to --max and --baseline, and prints the verdict of each.</summary>
internal sealed class Gate(Ceiling[] ceilings, Baseline? baseline)
{
    public bool IsOpen => ceilings.Length == 0 && baseline is null;

    public bool Passes(Report report, OutputFolder folder)
    {
        Assessment[] assessments = [.. report.Assessments];
        bool isWithin = ceilings.Length == 0 || IsWithinCeilings(report, assessments);
        bool isNoWorse = baseline is null || IsNoWorse(baseline, report, assessments, folder);
        return isWithin && isNoWorse;
    }

    private static bool IsNoWorse(Baseline baseline, Report report, Assessment[] assessments, OutputFolder folder)
    {
        Breach[] breaches = [.. baseline.Check(assessments, report.Load)];
        string verdict = breaches.Length == 0
            ? $"PASS --baseline: no l1 is worse, of {baseline.Count:N0} compared."
            : $"FAIL --baseline: l1 is worse in {breaches.Length:N0} of {baseline.Count:N0} compared.";
        Print(verdict, BreachTable.Of(report, breaches, "baseline"));

        if (baseline.Unmatched.ToList() is [var first, ..] unmatched)
        {
            Terminal.Warning(
                $"the baseline has no score for {Numbers.Count(unmatched.Count, "row")} of this run, such as "
                + $"{report.Labels.Spec(first.Method)} against {report.Labels.Spec(first.Benchmark)} "
                + $"at {report.Cases[first.Case].Oscillator}.");
        }

        if (breaches.Length > 0 && Path.GetRelativePath(folder.Root, Path.GetFullPath(baseline.Name)) == ".")
        {
            string id = EarlierStudies.IdOf(baseline.Earlier);
            bool isKept = id != EarlierStudies.IdOf(report.Study);
            string wayBack = isKept ? $" '{folder.ReportCommand} --study {id}' brings the baseline back." : "";
            Terminal.Warning($"this run has replaced its baseline, so the next is compared with this one.{wayBack}");
        }

        return breaches.Length == 0;
    }

    private static void Print(string verdict, IEnumerable<Block> table)
    {
        Console.Out.WriteLine();
        Terminal.Results([new Paragraph(verdict), .. table]);
    }

    private bool IsWithinCeilings(Report report, Assessment[] assessments)
    {
        var checks = from row in Row.In(report.Study)
                     from ceiling in ceilings
                     select ceiling.Check(row, row.StandingIn(assessments));
        Breach?[] all = [.. checks];
        Breach[] breaches = [.. all.OfType<Breach>()];
        string verdict = breaches.Length == 0
            ? $"PASS --max: no score is above its limit, of {all.Length:N0} tested."
            : $"FAIL --max: a score is too high or absent in {breaches.Length:N0} of {all.Length:N0} tested.";
        Print(verdict, BreachTable.Of(report, breaches, "limit"));
        return breaches.Length == 0;
    }
}
