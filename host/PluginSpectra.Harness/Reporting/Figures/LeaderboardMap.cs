using PluginSpectra.Harness.Reporting.Documents;
using PluginSpectra.Harness.Scoring;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Reporting.Figures;

/// <summary>Every method's l1 in every case of a suite, with the best methods first.</summary>
internal static class LeaderboardMap
{
    /// <summary>The noise of the stochastic methods. All that is better has one colour.</summary>
    private const double Excellent = 0.01;

    // Chosen by eye: the letters that fit under a panel, the rows that keep their names, and pixels.
    private const int LettersPerPanel = 45;
    private const int NarrowestColumn = 9;
    private const int MostCases = 60;
    private const double RowHeight = 20;
    private const double PanelWidth = 520;
    private const double AxisHeight = 48;

    /// <summary>Null for a suite too large to read.</summary>
    public static Figure? Of(Report report, Leaderboard board)
    {
        int cases = report.Cases.Count;
        if (cases > MostCases)
        {
            return null;
        }

        string Name(Contender contender) => Prose.OneLine(report.Labels.Method(contender.Method), LettersPerPanel - 1);
        var map = new HeatMap([Excellent, Leaderboard.NoAnswer]);
        Scale rows = Scale.Of("", [.. Enumerable.Range(0, cases).Reverse().Select(report.Labels.Case)]);
        Panel Draw(Contender[] shown)
        {
            var tiles = from column in shown.Index()
                        from answer in column.Item.Answers
                        let mark = Marks.After(report.Cases[answer.Case].Assessment, column.Item.Method)
                        let row = cases - 1 - answer.Case
                        select new Tile(column.Index, row, answer.Standing.L1.Value, mark, answer.Standing.Rank == 1);
            var panel = new Panel("", Scale.Of("", [.. shown.Select(Name)]), rows with { NamesAll = true });
            return map.Fill(panel, tiles, digits: 2);
        }

        string caption = $"The l1 from {report.Labels.Yardstick(report.Benchmark)}. The best in each case are framed, "
            + $"and a white cell has no answer. {Marks.Explanation}";
        int columnWidth = Math.Max(NarrowestColumn, board.Contenders.Max(contender => Name(contender).Length));
        Panel[] panels = [.. board.Contenders.Chunk(LettersPerPanel / columnWidth).Select(Draw)];
        double height = AxisHeight + RowHeight * cases;
        return new("leaderboard", caption, new(panels, map.Legend, width: PanelWidth, height: height));
    }
}
