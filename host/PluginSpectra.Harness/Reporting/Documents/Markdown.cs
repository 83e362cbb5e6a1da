using System.Text.RegularExpressions;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Reporting.Documents;

/// <summary>Renders blocks as GitHub's Markdown.</summary>
internal static partial class Markdown
{
    public static string Render(IEnumerable<Block> blocks) =>
        string.Join("\n\n", blocks.Where(IsShown).Select(Render)) + "\n";

    private static string Render(Block block) => block switch
    {
        Heading heading => $"{new string('#', heading.Level)} {Escape(heading.Text)}",
        Contents contents => string.Join(" · ", contents.Sections.Where(IsShown).Select(Link)),
        Paragraph paragraph => Escape(paragraph.Text),
        Caveats caveats => string.Join('\n', caveats.Items.Select(item => $"- {Escape(item)}")),
        Code code => Fenced(code.Text),
        Fold fold => Render([new Heading(Heading.Section + 1, fold.Summary), .. fold.Blocks]).TrimEnd(),
        Figure figure => $"![{Escape(figure.Caption)}]({figure.Path})\n\n{Escape(figure.Caption)}",
        Grid grid => Table(grid),
        _ => "",
    };

    private static bool IsShown(Block block) => !block.OnlyInPage;

    private static string Link(Heading section) => $"[{Escape(section.Text)}](#{section.Anchor})";

    private static string Escape(string text) => Markup().Replace(Prose.OneLine(text, int.MaxValue), @"\$0")
        .Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;");

    // The fence is longer than any run of backticks inside.
    private static string Fenced(string text)
    {
        string fence = new('`', Backticks().Matches(text).Select(run => run.Length + 1).Append(3).Max());
        return $"{fence}\n{text.TrimEnd()}\n{fence}";
    }

    private static string Table(Grid grid)
    {
        static string Row(IEnumerable<string> cells) => $"| {string.Join(" | ", cells)} |";
        string header = Row(grid.Header.Select(Escape));
        string alignment = Row(grid.Header.Select((_, i) => grid.IsNumeric(i) ? "--:" : "---"));
        var rows = grid.Rows.Select(row => Row(row.Select(cell => Escape(cell.Text))));
        return string.Join('\n', [header, alignment, .. rows]);
    }

    // An underscore inside a word is no markup.
    [GeneratedRegex(@"[\\`*\[\]|#$~]|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])|^[-+](?= )|(?<=^\d+)[.)](?= )")]
    private static partial Regex Markup();

    [GeneratedRegex("`+")]
    private static partial Regex Backticks();
}
