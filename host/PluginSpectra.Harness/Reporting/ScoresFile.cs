using PluginSpectra.Harness.Jobs;
using PluginSpectra.Harness.Model;
using PluginSpectra.Harness.Scoring;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Reporting;

/// <summary>scores.csv: one row per case, method and benchmark that has a result. Users' scripts read it, so columns are only ever added, at the end.</summary>
internal static class ScoresFile
{
    public static string Render(Report report)
    {
        Score[] further = [.. Score.All.Except(Score.Main)];
        string[] header =
        [
            .. Parameter.All.Select(parameter => parameter.Column), "method", "benchmark", "status", .. Score.Main.Select(score => score.Name), "seconds",
            "rank", "coverage", "second_peak_shape", .. further.Select(score => score.Name), .. Score.All.Select(score => $"{score.Name}_error"), "spectrum", "reason",
        ];
        var rows = from entry in report.Cases
                   from ranking in entry.Assessment.Rankings
                   from standing in ranking.Standings.OrderBy(standing => standing.Method)
                   where standing.Status != JobStatus.Pending
                   let card = standing.Card
                   select (object?[])
                   [
                       .. Parameter.All.Select(parameter => (object?)parameter.Of(entry.Oscillator)),
                       report.Label(standing.Method), report.Label(ranking.Benchmark), Names.Normalize($"{standing.Status}"),
                       .. Score.Main.Select(score => (object?)card?[score]?.Value), report.Seconds(standing), (double?)standing.Rank, card?.Coverage, Shape(card?.SecondPeakShape),
                       .. further.Select(score => (object?)card?[score]?.Value), .. Score.All.Select(score => (object?)card?[score]?.Error),
                       entry.Jobs[standing.Method].Spectrum, standing.Reason,
                   ];
        return Csv.Table(header, rows);
    }

    public static string? Shape(PeakShape? shape) => shape == PeakShape.CutOff ? "cut off" : shape?.ToString().ToLowerInvariant();
}
