using System.Text.RegularExpressions;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Reporting.Documents;

/// <summary>Renders blocks as GitHub's Markdown.</summary>
internal static partial class Markdown
{
    public static string Render(IEnumerable<Block> blocks) => string.Join("\n\n", blocks.Where(block => !block.OnlyInPage).Select(block => block switch
    {
        Heading heading => $"{new string('#', heading.Level)} {Escape(heading.Text)}",
        Paragraph paragraph => Escape(paragraph.Text),
        Code code => Fenced(code.Text),
        Figure figure => $"![{Escape(figure.Caption)}]({figure.Path})\n\n{Escape(figure.Caption)}",
        Grid grid => Table(grid),
        _ => "",
    })) + "\n";

    public static string Escape(string text) =>
        Markup().Replace(Prose.OneLine(text, int.MaxValue), @"\$0").Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;");

    // The fence is longer than any run of backticks inside.
    private static string Fenced(string text)
    {
        string fence = new('`', Backticks().Matches(text).Select(run => run.Length + 1).Append(3).Max());
        return $"{fence}\n{text.TrimEnd()}\n{fence}";
    }

    private static string Table(Grid grid)
    {
        static string Row(IEnumerable<string> cells) => $"| {string.Join(" | ", cells)} |";
        return string.Join(
            '\n',
            [Row(grid.Header.Select(Escape)), Row(grid.Header.Select((_, i) => grid.IsNumeric(i) ? "--:" : "---")), .. grid.Rows.Select(row => Row(row.Select(cell => Escape(cell.Text))))]);
    }

    // An underscore inside a word is no markup.
    [GeneratedRegex(@"[\\`*\[\]|#$~]|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])|^[-+](?= )|(?<=^\d+)[.)](?= )")]
    private static partial Regex Markup();

    [GeneratedRegex("`+")]
    private static partial Regex Backticks();
}
