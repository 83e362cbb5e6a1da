using PluginSpectra.Harness.Reporting.Documents;
using PluginSpectra.Harness.Scoring;
using PluginSpectra.Harness.Scoring.Scans;

namespace PluginSpectra.Harness.Reporting.Figures;

/// <summary>The distance from the finest setting against a step or a size, above its noise floor.</summary>
internal static class ConvergenceFigures
{
    private const int Dotted = 2;

    public static IEnumerable<Figure> OfCase(Labels labels, Assessment assessment)
    {
        Oscillator oscillator = labels.Study.Cases[assessment.Case].Oscillator;
        return assessment.Scans.SelectMany(result => result.Convergences)
            .GroupBy(convergence => convergence.Option)
            .Select((alike, i) => new Figure(
                $"{FileNames.Of(labels.Study, assessment.Case)}_convergence{i + 1}",
                $"Convergence in {Labels.Option(alike.Key)} at {oscillator}. It needs no benchmark.",
                Draw(labels, [.. alike])));
    }

    private static Sheet Draw(Labels labels, Convergence[] convergences)
    {
        Refinement[] all = [.. convergences.SelectMany(convergence => convergence.Refinements)];
        var distances = all.SelectMany(refinement => new[] { refinement.Distance, refinement.NoiseFloor });
        var panel = new Panel(
            "From the finest setting",
            Scale.Around(Scale.Symbol(convergences[0].Option), all.Select(refinement => refinement.Value), log: true),
            Scale.Around(Score.L1.Title, distances, log: true));
        List<Style> legend = [];
        foreach (var (i, convergence) in convergences.Index())
        {
            double[] Each(Func<Refinement, double> value) => [.. convergence.Refinements.Select(value)];
            Style style = Style.Nth(labels.Name(convergence.Slice), i);
            string order = convergence.Orders is [.., var last] ? $" (last order {last:0.0})" : "";
            legend.Add(style.WithMarker() with { Note = order });
            panel.Line(legend[^1], Each(one => one.Value), Each(one => one.Distance));
            if (Each(one => one.NoiseFloor).Max() > 0)
            {
                legend.Add(style with { Dash = Dotted, Note = ", noise floor" });
                panel.Line(legend[^1], Each(one => one.Value), Each(one => one.NoiseFloor));
            }
        }

        return new([panel], legend);
    }
}
