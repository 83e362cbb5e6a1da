using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Scoring.Gate;

/// <summary>The most that a score may be, as --max gives it.</summary>
internal sealed record Ceiling(Score Score, double Limit)
{
    public static Ceiling[] Parse(IEnumerable<string> texts)
    {
        Ceiling[] ceilings = [.. texts.Select(Parse)];
        var repeated = ceilings.GroupBy(ceiling => ceiling.Score).FirstOrDefault(same => same.Count() > 1);
        return repeated is null
            ? ceilings
            : throw new InputException($"--max sets {repeated.Key.Name} twice. Keep one.");
    }

    /// <summary>A score of a spectrum with too many gaps for a rank counts as absent.</summary>
    public Breach? Check(Row row, Standing standing)
    {
        if (standing.Card is not { Coverage: >= Ranking.LeastCoverage } card || card[Score] is not { } estimate)
        {
            return new(row, Score, Limit, Now: null, Breach.Lack(standing));
        }

        return estimate.Value > Limit ? new(row, Score, Limit, estimate.Value) : null;
    }

    private static Ceiling Parse(string text)
    {
        if (text.Split('=', 2, StringSplitOptions.TrimEntries) is not [var name, var value])
        {
            throw new InputException($"--max: '{text}' is not of the form SCORE=VALUE. Write, say, --max l1=0.1.");
        }

        Score score = Score.All.FirstOrDefault(known => Names.Same(known.Name, name))
            ?? throw new InputException(
                $"--max: there is no score '{name}'. {Names.Suggest(name, Score.All.Select(known => known.Name))}");
        double limit = Numbers.Parse(value, $"--max {score.Name}");
        return limit >= 0
            ? new(score, limit)
            : throw new InputException($"--max {score.Name} must be at least 0, not {value}.");
    }
}
