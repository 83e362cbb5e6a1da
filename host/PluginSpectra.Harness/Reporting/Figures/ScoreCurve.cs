using PluginSpectra.Harness.Scoring;

namespace PluginSpectra.Harness.Reporting.Figures;

/// <summary>The scores along one swept axis. A single card is a level line.</summary>
internal sealed record ScoreCurve(Style Style, double[] Values, ScoreCard?[] Cards)
{
    // Chosen by eye: more markers would hide their line, and values within this ratio read better on a linear axis.
    private const int MostMarkers = 40;
    private const double LinearRatio = 8;

    private Style Drawn => Cards.Length is > 1 and <= MostMarkers ? Style.WithMarker() : Style;

    public static ScoreCurve Level(Style style, ScoreCard? card) => new(style, [], [card]);

    public static Scale Axis(string title, IEnumerable<double> values) =>
        Scale.Around(title, values, log: values.Min() > 0 && values.Max() >= LinearRatio * values.Min());

    /// <summary>A panel for each score. The benchmark shows in those that are no distance from it.</summary>
    public static Sheet Sheet(Scale axis, ScoreCurve[] curves, ScoreCurve benchmark)
    {
        Panel Draw(Score score)
        {
            ScoreCurve[] shown = score.IsDistance ? curves : [benchmark, .. curves];
            var panel = new Panel("", axis, Scale.Around(score.Title, shown.SelectMany(curve => curve.Of(score))));
            Array.ForEach(shown, curve => curve.Draw(panel, score));
            return panel;
        }

        return Figures.Sheet.Small([.. Score.All.Select(Draw)], curves.Append(benchmark).Select(curve => curve.Drawn));
    }

    private double[] Of(Score score) => Array.ConvertAll(Cards, card => card?[score]?.Value ?? double.NaN);

    private Panel Draw(Panel panel, Score score) =>
        Of(score) is [var level] ? panel.Horizontal(Drawn, level) : panel.Line(Drawn, Values, Of(score));
}
