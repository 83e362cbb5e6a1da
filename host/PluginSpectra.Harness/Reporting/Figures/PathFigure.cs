using PluginSpectra.Harness.Reporting.Documents;
using PluginSpectra.Harness.Studies;

namespace PluginSpectra.Harness.Reporting.Figures;

/// <summary>The points that `optimize` tried: against the step, and in the space of the options.</summary>
internal static class PathFigure
{
    // In pixels, chosen by eye.
    private const double SmallMarker = 2.5;
    private const double LargeMarker = 7;

    private static readonly Style Tried = Style.Nth("tried", 0).AsPoints() with { Colour = Style.Grey };
    private static readonly Style Avoided = Style.Yardstick("avoided", 0).AsPoints();
    private static readonly Style Descent = Style.Nth("the best so far", 0);

    public static Figure Of(Optimization found)
    {
        Trial[] path = found.Optimum.Path;
        Trial[] scored = Array.FindAll(path, trial => trial.Mean is not null);
        Trial[] avoided = [.. path.Except(scored)];
        Trial[] descent = [.. scored.Where((trial, i) => scored[..i].All(earlier => trial.Mean < earlier.Mean))];
        List<(Style Style, FoundPoint Point)> ends = [];
        if (found.LeastSensitive() is { } steady)
        {
            ends.Add((Style.Nth("least sensitivity", 1).AsPoints(), steady));
        }

        if (found.BestScoring() is { } best)
        {
            ends.Add((Style.Nth($"least {found.Score}", 2).AsPoints(), best));
        }

        Trial End(FoundPoint point) =>
            new(point.Values, (found.MinimizesSensitivity ? point.Sensitivity : point.Score)?.Value);

        Panel Draw(string title, Coordinate x, Coordinate y)
        {
            var panel = new Panel(title, x.Scale, y.Scale)
                .Points(Tried, x.Of(scored), y.Of(scored), SmallMarker)
                .Points(Avoided, x.Of(avoided), y.Of(avoided))
                .Line(Descent, x.Of(descent), y.Of(descent));
            ends.ForEach(end => panel.Points(end.Style, x.Of(End(end.Point)), y.Of(End(end.Point)), LargeMarker));
            return panel;
        }

        var means = path.Concat(ends.Select(end => End(end.Point))).Select(trial => trial.Mean).OfType<double>();
        var goal = new Coordinate(Scale.Around($"Mean {found.Goal()}", means), trial => trial.Mean ?? double.NaN);
        var step = new Coordinate(
            Scale.Around("Step", [1, path.Length]),
            trial => Array.FindIndex(path, one => one.Values.SequenceEqual(trial.Values)) is >= 0 and int i
                ? i + 1
                : double.NaN);
        Coordinate[] options = [.. found.Options.Select(Option)];
        var space = options.Length == 1
            ? [Draw("The path", options[0], goal)]
            : options.SelectMany((x, i) => options.Skip(i + 1).Select(y => Draw("The path", x, y)));
        Style[] legend = avoided.Length > 0 ? [Tried, Avoided, Descent] : [Tried, Descent];
        return new(
            "optimization",
            $"The search for the least {found.Goal()}.",
            new([.. space, Draw("Step by step", step, goal)], legend.Concat(ends.Select(end => end.Style))));
    }

    private static Coordinate Option(VariedOption option, int axis) => new(
        Scale.Around(Scale.Symbol(option.Key), [option.From, option.To], option.IsLogarithmic()),
        trial => trial.Values[axis]);

    private sealed record Coordinate(Scale Scale, Func<Trial, double> Value)
    {
        public double[] Of(params Trial[] trials) => [.. trials.Select(Value)];
    }
}
