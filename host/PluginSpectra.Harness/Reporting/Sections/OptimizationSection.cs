using PluginSpectra.Harness.Reporting.Documents;
using PluginSpectra.Harness.Reporting.Tables;
using PluginSpectra.Harness.Studies;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Reporting.Sections;

/// <summary>The points that `optimize` found, the cases that it left out, and its path.</summary>
internal sealed class OptimizationSection : IReportSection
{
    public IEnumerable<Block> Write(Report report)
    {
        if (report.Study.Optimization is not { } found)
        {
            return [];
        }

        var bounds = found.Options.Select(option =>
            $"{Labels.Option(option.Key)} from {Numbers.Exact(option.From)} to {Numbers.Exact(option.To)}");
        var path = found.Optimum.Path.Select((trial, i) => (Cell[])
            [new($"{i + 1}", i + 1), .. Values(trial.Values), ScoreCells.Number(trial.Mean, 5)]);
        return
        [
            new Heading(Heading.Section, "The optimum"),
            new Code($"--method {Prose.ShellWord(found.Optimum.Spec)}"),
            new Paragraph(
                $"The search varied {Prose.List(bounds, VariedOption.Most)}, and took {found.Points:N0} points in all. "
                + "It is local, so a narrow valley elsewhere may have escaped it. The sensitivity needs no benchmark: "
                + "it is the l1 by which the spectrum moves per unit of ln(option), or of an option that reaches 0."),
            .. Points(found),
            .. LeftOut(report, found),
            new Fold("The path", [.. Grid.Of(["step", .. Options(found), found.Goal()], path)]),
        ];
    }

    private static IEnumerable<string> Options(Optimization found) =>
        found.Options.Select(option => Labels.Option(option.Key));

    private static IEnumerable<Cell> Values(double[] values) =>
        values.Select(value => new Cell(Numbers.Exact(value), value));

    private static IEnumerable<Block> Points(Optimization found)
    {
        Cell[][] Row(string name, FoundPoint? point) => point is null
            ? []
            :
            [[
                name,
                .. Values(point.Values),
                ScoreCells.Of(point.Score?.Estimate()),
                ScoreCells.Of(point.Sensitivity?.Estimate()),
                OptimumLabels.Names(found.OnBound(point.Values)),
            ]];

        return Grid.Of(
            ["point", .. Options(found), found.Score, "sensitivity", "on a bound of"],
            [.. Row($"least {found.Score}", found.BestScoring()), .. Row("least sensitivity", found.LeastSensitive())]);
    }

    private static IEnumerable<Block> LeftOut(Report report, Optimization found)
    {
        var rows = found.LeftOut.Select(left => (Cell[])
        [
            report.Labels.Case(left.Case),
            .. Values(left.Values),
            .. new[] { left.Unfitted, left.Fitted, left.Given }.Select(value => ScoreCells.Number(value)),
        ]);
        string[] header = ["case left out", .. Options(found), $"its {found.Goal()}", "at the optimum", "as given"];
        var key = new Paragraph("Each row is a fit of its own to the other cases, on a coarser lattice.");
        return found.LeftOut.Length == 0 ? [] : Grid.Of(header, rows).Prepend(key);
    }
}
