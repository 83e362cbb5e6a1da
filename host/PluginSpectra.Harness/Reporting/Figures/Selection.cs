using PluginSpectra.Harness.Scoring;

namespace PluginSpectra.Harness.Reporting.Figures;

/// <summary>Which of a case's methods a figure draws, where there are too many to tell apart.</summary>
internal static class Selection
{
    /// <summary>Chosen by eye.</summary>
    public const int MostMethods = 6;

    /// <summary>
    /// The best and the worst, the best by each other yardstick, the best without a finding, and then the next best.
    /// They come in the order of the ranking.
    /// </summary>
    public static int[] Of(Assessment assessment, IEnumerable<int> candidates)
    {
        Ranking main = assessment.Main;
        int[] order = [.. main.Standings.Select(standing => standing.Method).Intersect(candidates)];
        int[] Ranked(Ranking ranking) => [.. ranking.Ranked.Select(standing => standing.Method).Intersect(order)];

        int[] ranked = Ranked(main);
        int[] wanted =
        [
            .. ranked.Take(1),
            .. ranked.TakeLast(1),
            .. assessment.Opinions.SelectMany(opinion => Ranked(opinion).Take(1)),
            .. ranked.Where(method => !assessment.HasFinding(method)).Take(1),
            .. order,
        ];
        return [.. order.Intersect(wanted.Distinct().Take(MostMethods))];
    }

    /// <summary>The yardsticks of a case, and then the chosen methods, each with a spectrum of its own.</summary>
    public static int[] Spectra(CaseResults results, Assessment assessment)
    {
        int[] distinct =
        [
            .. results.Yardsticks.Union(results.Methods)
                .Where(method => results.Spectrum(method) is not null)
                .DistinctBy(results.Spectrum),
        ];
        return [.. results.Yardsticks.Intersect(distinct), .. Of(assessment, distinct.Except(results.Yardsticks))];
    }

    /// <summary>Says in a caption that some are left out.</summary>
    public static string Remark(int methods) =>
        methods > MostMethods ? $" Of {methods} methods, these are the leading ones and the last." : "";
}
