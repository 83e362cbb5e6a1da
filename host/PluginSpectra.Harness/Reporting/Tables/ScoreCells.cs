using PluginSpectra.Harness.Reporting.Documents;
using PluginSpectra.Harness.Reporting.Figures;
using PluginSpectra.Harness.Scoring;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Reporting.Tables;

/// <summary>How methods, scores and ranks read in every table.</summary>
internal static class ScoreCells
{
    private const int MostDigits = 4;

    /// <summary>With more decimals, or with zeros before the point, a number is written with an exponent.</summary>
    private const int MostDecimals = 6;

    public static Cell Number(double? value, int digits = 3) => new(Numbers.Brief(value, digits), value);

    public static Cell Seconds(double? seconds) => Number(seconds, 2);

    /// <summary>With the colour of its curves, where the study has so few methods that each has one hue.</summary>
    public static Cell Method(Labels labels, int method, string mark = "")
    {
        bool ownHue = labels.Study.Methods.Length - labels.Study.Yardsticks().Length <= Style.Hues;
        string? colour = ownHue ? new MethodStyles(labels, [method])[method].Colour : null;
        return new(labels.Method(method) + mark, Colour: colour);
    }

    public static Cell Of(Estimate? estimate) =>
        estimate is { } known ? new Cell(Text(known), known.Value) : Cell.Empty;

    public static Cell Of(ScoreCard? card, Score score)
    {
        Cell cell = Of(card?[score]);
        return score == Score.SecondPeak && card?.SecondPeakShape is PeakShape.Shoulder or PeakShape.CutOff
            ? cell with { Text = $"{cell.Text} {card.SecondPeakShape.InWords()}" }
            : cell;
    }

    public static Cell Rank(Ranking ranking, int method) =>
        ranking.Find(method)?.Rank is { } rank ? new Cell(Marks.Rank(ranking, rank), rank) : Cell.Empty;

    /// <summary>The distance, or in its place why there is none.</summary>
    public static Cell L1(Standing standing) =>
        standing.Card is null ? Names.Normalize($"{standing.Status}") : Of(standing.L1);

    /// <summary>0.805(4) is 0.805 ± 0.004. No digit is shown beyond the uncertainty's, or the fourth.</summary>
    public static string Text(Estimate estimate)
    {
        double error = estimate.Error ?? 0;
        double size = Math.Max(Math.Abs(estimate.Value), error);
        if (size == 0)
        {
            return "0";
        }

        // An uncertainty that starts with 1 keeps two digits.
        int leading = Magnitude(Numbers.Round(size, MostDigits));
        int last = Math.Max(leading - MostDigits + 1, error > 0 ? Magnitude(error / 2) : int.MinValue);
        int exponent = last > 0 || last < -MostDecimals ? leading : 0;
        string digits = (estimate.Value / Math.Pow(10, exponent)).ToString($"F{exponent - last}");
        double uncertainty = Math.Round(error / Math.Pow(10, last));
        return digits + (uncertainty > 0 ? $"({uncertainty})" : "") + (exponent == 0 ? "" : $"e{exponent}");
    }

    private static int Magnitude(double value) => (int)Math.Floor(Math.Log10(value));
}
