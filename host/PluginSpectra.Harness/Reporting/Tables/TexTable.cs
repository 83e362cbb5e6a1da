using System.Text;
using System.Text.RegularExpressions;
using PluginSpectra.Harness.Reporting.Documents;
using PluginSpectra.Harness.Scoring;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Reporting.Tables;

/// <summary>scores.tex: the rankings as a booktabs table, for \input in a paper.</summary>
internal static partial class TexTable
{
    public const string FileName = "scores.tex";
    public const string FirstLine = @"% Written anew with each report of pluginspectra. Needs \usepackage{booktabs}.";

    private const string Dagger = @"$^\dagger$";
    private const string GreekLetters = "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ";

    private static readonly string[] GreekNames =
    (
        "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon phi chi psi "
        + "omega Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega"
    ).Split(' ');

    public static string Render(Report report)
    {
        Labels labels = report.Labels;
        int[] yardsticks = report.Study.Yardsticks();
        int columns = 2 * yardsticks.Length + 3;
        var groups = yardsticks.Select(method => $@"\multicolumn{{2}}{{c}}{{from {Escape(labels.Method(method))}}}");
        var rules = yardsticks.Select((_, i) => $@"\cmidrule(lr){{{2 * i + 2}-{2 * i + 3}}}");
        List<string> lines =
        [
            FirstLine,
            $@"\begin{{tabular}}{{l{string.Concat(yardsticks.Select(_ => "cl"))}ll}}",
            @"\toprule",
            Row(["", .. groups, "", ""]),
            string.Join(' ', rules),
            Row(["Method", .. yardsticks.Select(_ => "Rank & $L^1$"), "Centre", "Sum rule"]),
        ];
        foreach (Assessment assessment in report.Assessments)
        {
            string title = Escape($"{report.Cases[assessment.Case].Oscillator}");
            lines.AddRange(@"\midrule", Row([$@"\multicolumn{{{columns}}}{{l}}{{{title}}}"]));
            lines.AddRange(RankingTable.Rows(assessment).Select(method => Row(Cells(report, assessment, method))));
        }

        lines.Add(@"\bottomrule");
        string[] kinds = [.. from notice in Notice.Findings(report) where notice.Method is not null select notice.Kind];
        if (kinds.Length > 0)
        {
            string note = $@"\footnotesize {Dagger}Has a finding: {Escape(string.Join(", ", kinds.Distinct()))}.";
            lines.Add(Row([$@"\multicolumn{{{columns}}}{{l}}{{{note}}}"]));
        }

        return string.Join('\n', [.. lines, @"\end{tabular}", ""]);
    }

    /// <summary>Text that TeX prints as it is. A letter that it may not have becomes its code point.</summary>
    public static string Escape(string text) => string.Concat(Prose.OneLine(text).EnumerateRunes().Select(Escape))
        .Replace(@"{}$$_0$$^2$", "_0^2$");

    private static string Escape(Rune letter) => letter.Value switch
    {
        '#' or '%' or '&' or '_' or '{' or '}' => $@"\{letter}",
        '$' => @"\${}",
        '\\' => @"\textbackslash{}",
        '~' => @"\textasciitilde{}",
        '^' => @"\textasciicircum{}",
        '`' => @"\textasciigrave{}",
        '<' or '>' or '|' => $"${{{letter}}}$",
        '[' or '*' => $"{{{letter}}}",
        '′' => "$'$",
        '₀' => "$_0$",
        '²' => "$^2$",
        < 0x80 => $"{letter}",
        <= char.MaxValue when GreekLetters.IndexOf((char)letter.Value) is >= 0 and int i => $@"$\{GreekNames[i]}{{}}$",
        >= 0xC0 and <= 0xFF when Rune.IsLetter(letter) && !"ÐÞðþ".Contains((char)letter.Value) => $"{letter}",
        _ => $"{{[}}U+{letter.Value:X4}]",
    };

    private static IEnumerable<string> Cells(Report report, Assessment assessment, int method)
    {
        ScoreCard? card = method == report.Benchmark ? assessment.Main.Own : assessment.Main.Find(method)?.Card;
        Cell[] Opinion(int yardstick) => assessment.By(yardstick) is { } ranking
            ? [ScoreCells.Rank(ranking, method), RankingTable.L1(assessment, ranking, method)]
            : [Cell.Empty, Cell.Empty];

        Cell[] scores =
        [
            .. report.Study.Yardsticks().SelectMany(Opinion),
            ScoreCells.Of(card, Score.Centre),
            ScoreCells.Of(card, Score.SumRule),
        ];
        string name = Escape(report.Labels.Method(method)) + (assessment.HasFinding(method) ? Dagger : "");
        return scores.Select(Number).Prepend(name);
    }

    private static string Number(Cell cell) => cell.Number is null
        ? cell.Text.Replace(Cell.Empty, "--")
        : $"${Exponent().Replace(cell.Text.Replace("=", "{=}"), @" \times 10^{$1}")}$";

    private static string Row(IEnumerable<string> cells) => string.Join(" & ", cells) + @" \\";

    [GeneratedRegex(@"e(-?\d+)$")]
    private static partial Regex Exponent();
}
