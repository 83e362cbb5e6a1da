using PluginSpectra.Harness.Jobs;
using PluginSpectra.Harness.Model;
using PluginSpectra.Harness.Scoring;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Reporting.Tables;

/// <summary>scores.csv: one row per case, method and benchmark that has a result.</summary>
internal static class ScoresFile
{
    private static readonly Score[] ReleasedScores =
        [Score.L1, Score.Transport, Score.LogRms, Score.Centre, Score.Width, Score.SecondPeak, Score.SumRule];

    private static readonly Score[] ReleasedPeakScores = [Score.MainPeakL1, Score.SecondPeakL1];

    // Users' scripts read columns by position, so a new one goes at the end.
    private static readonly Column[] Placed =
    [
        .. new[] { Parameter.Lambda, Parameter.Temperature, Parameter.Gamma, Parameter.Omega0Squared }.Select(ValueOf),
        new("method", row => row.Report.Labels.Spec(row.Standing.Method)),
        new("benchmark", row => row.Report.Labels.Spec(row.Ranking.Benchmark)),
        new("status", row => Names.Normalize($"{row.Standing.Status}")),
        .. ReleasedScores.Select(ValueOf),
        new("seconds", row => row.Standing.Seconds),
        new("rank", row => (double?)row.Standing.Rank),
        new("coverage", row => row.Standing.Card?.Coverage),
        new("second_peak_shape", row => row.Standing.Card?.SecondPeakShape.InWords()),
        .. ReleasedPeakScores.Select(ValueOf),
        .. ReleasedScores.Concat(ReleasedPeakScores).Select(ErrorOf),
        new("spectrum", row => row.Case.Jobs[row.Standing.Method].Spectrum),
        new("reason", row => row.Standing.Reason),
        new("audit_l1", row => row.Case.Assessment.Audit?.Find(row.Standing.Method)?.Card?[Score.L1]?.Value),
        new("findings", row => Marks.Kinds(row.Case.Assessment, row.Standing.Method)),
    ];

    // A parameter or score without a place above follows all that have one.
    private static readonly Column[] Columns =
    [
        .. Placed
            .Concat(Parameter.All.Select(ValueOf))
            .Concat(Score.All.SelectMany(score => new[] { ValueOf(score), ErrorOf(score) }))
            .DistinctBy(column => column.Name),
    ];

    public static string Render(Report report)
    {
        var rows = from entry in report.Cases
                   from ranking in entry.Assessment.Rankings
                   from standing in ranking.Standings.OrderBy(standing => standing.Method)
                   where standing.Status != JobStatus.Pending
                   select new Row(report, entry, ranking, standing);
        return Csv.Table(
            Columns.Select(column => column.Name),
            rows.Select(row => Columns.Select(column => column.Cell(row))));
    }

    private static Column ValueOf(Parameter parameter) =>
        new(parameter.Column, row => parameter.Of(row.Case.Oscillator));

    private static Column ValueOf(Score score) => new(score.Name, row => row.Standing.Card?[score]?.Value);

    private static Column ErrorOf(Score score) => new($"{score.Name}_error", row => row.Standing.Card?[score]?.Error);

    private sealed record Row(Report Report, CaseReport Case, Ranking Ranking, Standing Standing);

    private sealed record Column(string Name, Func<Row, object?> Cell);
}
